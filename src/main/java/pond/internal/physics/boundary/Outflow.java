package pond.internal.physics.boundary;

import pond.internal.method.kinetics.Primitives;
import pond.internal.physics.GivenState;

/**
 * The ghosts are copies of the last cell. Under a given pressure, the sound that enters comes from
 * a far field instead, whose outward velocity is the face's memory. That follows the flow too
 * slowly to reflect sound, and settles where the pressure is the given one.
 */
record Outflow(GivenState given, boolean hasMemory) implements BoundaryCondition {
  /** How fast the far field follows, in units of the rate at which sound crosses the grid. */
  private static final double RELAXATION = 0.3;

  @Override
  public int values() {
    return hasMemory ? 1 : 0;
  }

  @Override
  public void evaluate(BoundaryLine line, double time) {
    if (hasMemory) {
      line.setValue(0, given.pressure(line.point(), time));
    }
  }

  @Override
  public void fill(BoundaryLine line, int layer) {
    for (int slot = 0; slot < line.layout.stored(); slot++) {
      line.setGhost(slot, layer, line.get(slot, 0));
    }
    if (!hasMemory) {
      return;
    }
    Primitives ghost = line.ghost;
    line.read(0, ghost);
    double gamma = line.gas.gamma();
    double impedance = Math.sqrt(gamma * ghost.pressure * ghost.density);
    double speed = line.outward() * ghost.velocity[line.axis()];
    if (speed * ghost.density < impedance) {
      double entering = (line.value(0) - ghost.pressure + impedance * (speed - line.memory())) / 2;
      double rise = Math.clamp(entering, -ghost.pressure / 2, ghost.pressure);
      ghost.velocity[line.axis()] -= line.outward() * rise / impedance;
      ghost.density *= 1 + rise / (gamma * ghost.pressure);
      ghost.pressure += rise;
      line.writeGhost(layer, ghost);
    }
  }

  @Override
  public void advance(BoundaryLine line, double step) {
    Primitives cell = line.ghost;
    line.read(0, cell);
    double speed = line.outward() * cell.velocity[line.axis()];
    double excess = cell.pressure - line.value(0);
    line.remember(
        step == 0 || speed >= line.gas.soundSpeed(cell)
            ? speed
            : line.memory() + step * RELAXATION * excess / (cell.density * line.length()));
  }
}
