package pond.internal.physics.boundary;

import pond.internal.method.kinetics.Primitives;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.physics.GivenState;

/** The ghosts hold a given state. */
record Inflow(GivenState given) implements BoundaryCondition {
  @Override
  public int values() {
    return BoundaryLine.STATE * (StreamingMethod.MOST_GHOSTS + 1);
  }

  /**
   * At the face and at the centres of the ghosts, so that an exact solution comes in at second
   * order.
   */
  @Override
  public void evaluate(BoundaryLine line, double time) {
    for (int layer = 0; layer < line.layers(); layer++) {
      given.state(line.point(layer), time, line.ghost);
      line.setState(layer, line.ghost);
    }
    given.state(line.point(), time, line.ghost);
    line.setState(StreamingMethod.MOST_GHOSTS, line.ghost);
  }

  @Override
  public boolean givenState(BoundaryLine line, Primitives into) {
    line.state(0, into);
    return true;
  }

  @Override
  public void fill(BoundaryLine line, int layer) {
    if (layer > 0) {
      return;
    }
    double share = continuity(line);
    for (int each = 0; each < line.layers(); each++) {
      line.state(each, line.ghost);
      line.writeGhost(each, line.ghost);
      line.copyDeparture(each, share);
    }
  }

  /**
   * Cells store a departure from equilibrium of the step times their gradients, and ghosts without
   * it are wrong at first order. So they take the first cell's, as far as that cell continues the
   * given gradient: from 1 if it does, to 0 at a jump or if the given state has none.
   */
  private static double continuity(BoundaryLine line) {
    Primitives ghost = line.inside[0];
    Primitives face = line.inside[1];
    Primitives cell = line.inside[2];
    line.state(0, ghost);
    line.state(StreamingMethod.MOST_GHOSTS, face);
    double half = distance(ghost, face, face, face);
    if (half == 0 || half > 0.1 || line.isSolid()) {
      return 0;
    }
    line.read(0, cell);
    return Math.clamp(2 - distance(ghost, face, face, cell) / half, 0, 1);
  }

  /** The relative size of (a - b) - (c - d). */
  private static double distance(Primitives a, Primitives b, Primitives c, Primitives d) {
    double motion = 0;
    for (int axis = 0; axis < 3; axis++) {
      motion +=
          Math.abs(a.velocity[axis] - b.velocity[axis] - (c.velocity[axis] - d.velocity[axis]));
    }
    return Math.abs(a.density - b.density - (c.density - d.density)) / a.density
        + Math.abs(a.pressure - b.pressure - (c.pressure - d.pressure)) / a.pressure
        + motion / Math.sqrt(a.temperature());
  }
}
