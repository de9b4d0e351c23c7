package pond.internal.physics.boundary;

import java.util.Arrays;
import pond.internal.physics.GivenState;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Side;
import pond.model.Variable;

/** Continues the gas, hydrostatically, with no gradient in anything that could enter. */
record Outflow() implements OpenBoundary {

  static BoundaryCondition of(Case setup, GivenState given, Boundary patch) {
    return patch.state().given(Variable.P).isPresent()
        ? new PressureOutflow(given, patch, isFed(setup))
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
}
