package pond.internal.physics.boundary;

import pond.internal.method.kinetics.Primitives;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.physics.GivenState;

/** The ghosts hold a given state, in equilibrium. */
record Inflow(GivenState given) implements BoundaryCondition {
  /** Each layer's values: density, pressure, and the velocity. */
  private static final int LAYER = 5;

  @Override
  public int values() {
    return LAYER * StreamingMethod.MOST_GHOSTS;
  }

  /** At the ghosts' own centres, so that an exact solution comes in at second order. */
  @Override
  public void evaluate(BoundaryLine line, double time) {
    for (int layer = 0; layer < line.layers(); layer++) {
      given.state(line.point(layer), time, line.ghost);
      line.setValue(layer * LAYER, line.ghost.density);
      line.setValue(layer * LAYER + 1, line.ghost.pressure);
      System.arraycopy(
          line.ghost.velocity, 0, line.values(), line.firstValue() + layer * LAYER + 2, 3);
    }
  }

  @Override
  public boolean givenState(BoundaryLine line, Primitives into) {
    read(line, 0, into);
    return true;
  }

  @Override
  public void fill(BoundaryLine line, int layer) {
    read(line, layer, line.ghost);
    line.writeGhost(layer, line.ghost);
    for (int slot = line.layout.firstDeparture(); slot < line.layout.stored(); slot++) {
      line.setGhost(slot, layer, 0);
    }
  }

  private static void read(BoundaryLine line, int layer, Primitives into) {
    into.density = line.value(layer * LAYER);
    into.pressure = line.value(layer * LAYER + 1);
    System.arraycopy(line.values(), line.firstValue() + layer * LAYER + 2, into.velocity, 0, 3);
  }
}
