package pond.model;

import static pond.model.InvalidCaseException.require;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Places the faces along an axis so that the cells' widths are in proportion to a function. */
final class Stretching {
  private static final int FEWEST_INTERVALS = 16_384;

  /** Each pass integrates on the points of the last, and so resolves the narrow cells better. */
  private static final int PASSES = 4;

  /** Faces that are a mirror image to this share of a cell are made one to the bit. */
  private static final double MIRRORED = 1e-5;

  private Stretching() {}

  /** The faces, measured from the middle of the axis. */
  static double[] faces(
      int axis, double lower, double upper, int cells, DoubleUnaryOperator spacing) {
    String key = "grid.spacing." + "xyz".charAt(axis);
    double middle = (lower + upper) / 2;
    DoubleUnaryOperator checked =
        offset -> {
          double width = spacing.applyAsDouble(middle + offset);
          if (!(width > 0 && Double.isFinite(width))) {
            require(
                false,
                key,
                String.format(
                    Locale.ROOT,
                    "must be positive all along the axis, but is %.4g at %c = %.6g",
                    width,
                    "xyz".charAt(axis),
                    middle + offset));
          }
          return width;
        };
    // With no width at an end, the cells would crowd there without limit.
    var _ = checked.applyAsDouble(lower - middle);
    var _ = checked.applyAsDouble(upper - middle);
    int perCell = Math.ceilDiv(FEWEST_INTERVALS, cells);
    int intervals = perCell * cells;
    double[] points = new double[intervals + 1];
    Arrays.setAll(points, n -> (upper - lower) * ((double) n / intervals - 0.5));
    for (int pass = 0; pass < PASSES; pass++) {
      points = equidistributed(points, checked);
    }
    double[] faces = new double[cells + 1];
    for (int n = 0; n <= cells; n++) {
      faces[n] = points[n * perCell];
      if (n > 0 && !(faces[n] - faces[n - 1] > 1e-11 * (Math.abs(middle) + upper - lower))) {
        require(
            false,
            key,
            String.format(
                Locale.ROOT,
                "leaves the cells no width near %c = %.6g",
                "xyz".charAt(axis),
                middle + faces[n]));
      }
    }
    return mirroredIfNearly(faces);
  }

  /** As many points, with the same integral of one over the spacing between each two. */
  private static double[] equidistributed(double[] points, DoubleUnaryOperator spacing) {
    int intervals = points.length - 1;
    double[] integral = new double[points.length];
    for (int n = 0; n < intervals; n++) {
      integral[n + 1] =
          integral[n]
              + (points[n + 1] - points[n])
                  / spacing.applyAsDouble((points[n] + points[n + 1]) / 2);
    }
    double[] moved = points.clone();
    int below = 0;
    for (int n = 1; n < intervals; n++) {
      double wanted = integral[intervals] * ((double) n / intervals);
      while (integral[below + 1] < wanted) {
        below++;
      }
      double share = (wanted - integral[below]) / (integral[below + 1] - integral[below]);
      moved[n] = points[below] + share * (points[below + 1] - points[below]);
    }
    return moved;
  }

  private static double[] mirroredIfNearly(double[] faces) {
    int cells = faces.length - 1;
    boolean isMirrored =
        IntStream.range(0, cells)
            .allMatch(
                n -> Math.abs(faces[n] + faces[cells - n]) < MIRRORED * (faces[n + 1] - faces[n]));
    return isMirrored
        ? IntStream.rangeClosed(0, cells)
            .mapToDouble(n -> (faces[n] - faces[cells - n]) / 2)
            .toArray()
        : faces;
  }
}
