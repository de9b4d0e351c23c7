package pond.internal.io.output;

import java.util.List;
import pond.internal.solver.Covariance;
import pond.model.Grid;
import pond.model.Variable;

/** Which axes and variables the results of a grid have. */
final class Names {
  private static final List<String> AXES = List.of("x", "y", "z");

  private Names() {}

  static String axis(int axis) {
    return AXES.get(axis);
  }

  static String faces(int axis) {
    return axis(axis) + "_faces";
  }

  static String component(String vector, int axis) {
    return vector + "_" + axis(axis);
  }

  /** A 1-D flow still has a velocity across its axis. */
  static int velocityComponents(Grid grid) {
    return Math.max(2, grid.dimensions());
  }

  static List<Variable> variables(Grid grid) {
    return Covariance.variables(grid.dimensions());
  }
}
