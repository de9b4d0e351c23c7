package pond.internal.method.streaming;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Parameter;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.BoundKernel;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;

/**
 * The sizes of cells, as kernels see them: parameters if all cells are equal, and otherwise a row
 * that each thread fills before it runs a kernel.
 */
public final class Metrics {
  /** The radii are those of the cells at a face, and their inverses are zero in a sweep along x. */
  public static final RowLayout ROW =
      new RowLayout(
          "metrics",
          List.of(
              "inverse_dx",
              "inverse_dy",
              "inverse_dz",
              "inverse_width",
              "inverse_radius",
              "inverse_gap",
              "inverse_radius_below",
              "inverse_radius_above"));

  /** The first of a cell's widths along the three axes. */
  public static final int INVERSE_DX = ROW.slot("inverse_dx");

  /** Its width along the present sweep. */
  public static final int INVERSE_WIDTH = ROW.slot("inverse_width");

  public static final int INVERSE_RADIUS = ROW.slot("inverse_radius");

  /** The width of the cells at a face. */
  public static final int INVERSE_GAP = ROW.slot("inverse_gap");

  public static final int INVERSE_RADIUS_BELOW = ROW.slot("inverse_radius_below");
  public static final int INVERSE_RADIUS_ABOVE = ROW.slot("inverse_radius_above");

  private static final String ARGUMENT = "metrics";

  private Metrics() {}

  /** Binds a kernel to its rows, and to the thread's metrics if it takes them. */
  public static BoundKernel bind(KernelContext context, Kernel kernel, Map<String, Row> rows) {
    Map<String, Row> all = new HashMap<>(rows);
    if (kernel.program().arguments().stream().anyMatch(each -> each.name().equals(ARGUMENT))) {
      all.put(ARGUMENT, context.temporary(ROW));
    }
    return context.bind(kernel, all);
  }

  static Expr load(Program program, int slot) {
    return program.argument(ARGUMENT, ROW).load(slot);
  }

  static Expr inverseWidth(Kinetics kinetics, int axis) {
    return kinetics.model().stretched()
        ? load(kinetics.program(), INVERSE_DX + axis)
        : kinetics.parameter(Parameter.inverseSpacing(axis));
  }

  /** The step over a length along the sweep, whose inverse is in a slot. */
  static Expr stepOver(Kinetics kinetics, int slot) {
    return kinetics.model().stretched()
        ? step(kinetics).times(load(kinetics.program(), slot))
        : kinetics.parameter(Parameter.DT_OVER_WIDTH);
  }

  static Expr step(Kinetics kinetics) {
    return kinetics.parameter(Parameter.HALF_STEP).times(2);
  }
}
