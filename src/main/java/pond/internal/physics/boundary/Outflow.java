package pond.internal.physics.boundary;

import pond.internal.physics.GivenState;
import pond.model.Boundary;
import pond.model.Variable;

/** Continues the gas, hydrostatically, with no gradient in anything that could enter. */
record Outflow() implements OpenBoundary {
  static BoundaryCondition of(GivenState given, Boundary patch) {
    return patch.state().given(Variable.P).isPresent()
        ? new PressureOutflow(given, patch)
        : new Outflow();
  }

  @Override
  public void impose(BoundaryLine line, OpenFace face) {
    face.passSound();
  }
}
