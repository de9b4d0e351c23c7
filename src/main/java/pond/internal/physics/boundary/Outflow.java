package pond.internal.physics.boundary;

import java.util.Arrays;
import pond.internal.physics.GivenState;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Side;
import pond.model.Variable;

/** Continues the gas, hydrostatically, with no gradient in anything that could enter. */
record Outflow() implements OpenBoundary {
  /** The cells along each edge of a side at which the initial state is looked at. */
  private static final int SAMPLES = 9;

  static BoundaryCondition of(Case setup, Side side, GivenState given, Boundary patch) {
    return patch.state().given(Variable.P).isPresent()
        ? new PressureOutflow(given, patch, isFed(setup) && !entersAtStart(setup, side))
        : new Outflow();
  }

  /** Gas without any gradient is continued as it is, which needs no arithmetic. */
  @Override
  public void fill(BoundaryLine line, int layer) {
    if (layer == 0 && line.isUniform()) {
      line.copyCell();
    } else {
      OpenBoundary.super.fill(line, layer);
    }
  }

  @Override
  public void impose(BoundaryLine line, OpenFace face) {
    face.passSound();
  }

  /**
   * Whether some side is there to let gas in. If none is, an outflow may have to drive the flow.
   */
  private static boolean isFed(Case setup) {
    return Arrays.stream(Side.values())
        .filter(side -> side.axis() < setup.grid().dimensions())
        .flatMap(side -> setup.boundary(side).stream())
        .anyMatch(patch -> patch.type().takesTracers());
  }

  /** A tilted stream enters through a side beside it, and has its static pressure there. */
  private static boolean entersAtStart(Case setup, Side side) {
    Field speed = setup.initial().given(Variable.velocity(side.axis())).orElse(Field.constant(0));
    Grid grid = setup.grid();
    double[] point = new double[3];
    point[side.axis()] = grid.centre(side.axis(), side.isHigh() ? grid.cells(side.axis()) - 1 : 0);
    for (int n = 0; n < SAMPLES * SAMPLES; n++) {
      for (int other = 1; other <= 2; other++) {
        int axis = (side.axis() + other) % 3;
        long sample = other == 1 ? n % SAMPLES : n / SAMPLES;
        point[axis] = grid.centre(axis, (int) (sample * (grid.cells(axis) - 1) / (SAMPLES - 1)));
      }
      if (speed.at(point[0], point[1], point[2], 0) * (side.isHigh() ? 1 : -1) < 0) {
        return true;
      }
    }
    return false;
  }
}
