package pond.internal.io.casefile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import pond.internal.io.geometry.BodyShape;
import pond.model.Grid;

/** Compares a body's bounding box with the grid. Files state no unit, so only this can show it. */
final class BodyExtent {
  /** A body this many times the grid's size is in doubt, as is one under this many cells. */
  private static final double OVERSIZE = 1.5;

  private static final int FEWEST_CELLS = 3;

  private final Grid grid;
  private final double[] lower = new double[3];
  private final double[] upper = new double[3];

  BodyExtent(BodyShape body, Placement placement, Grid grid) {
    this.grid = grid;
    Arrays.fill(lower, Double.POSITIVE_INFINITY);
    Arrays.fill(upper, Double.NEGATIVE_INFINITY);
    body.forEachCorner(
        corner -> {
          placement.move(corner);
          for (int axis = 0; axis < 3; axis++) {
            lower[axis] = Math.min(lower[axis], corner[axis]);
            upper[axis] = Math.max(upper[axis], corner[axis]);
          }
        });
  }

  /** Refuses a body that misses the grid, and warns of one that is out of proportion to it. */
  void check(Setting file) {
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      if (lower[axis] >= grid.upper(axis) || upper[axis] <= grid.lower(axis)) {
        file.report(
            "the body lies outside the grid: "
                + compare(axis)
                + " Place it with scale and translate");
        return;
      }
    }
    int longest = axes().boxed().max(Comparator.comparingDouble(this::length)).orElseThrow();
    double gridSize = axes().mapToDouble(this::gridLength).max().orElseThrow();
    if (length(longest) > OVERSIZE * gridSize && !isExtrudedAlong(longest)) {
      file.warn(
          ("the body is larger than the whole grid: " + compare(longest))
              + " scale = 0.001 turns millimetres into metres");
    } else if (axes().allMatch(a -> length(a) < FEWEST_CELLS * grid.spacing(a))) {
      file.warn(
          ("the body is under " + FEWEST_CELLS + " cells across: " + compare(longest))
              + " scale = 1000 turns metres into millimetres");
    }
  }

  /** A wing or cylinder is often drawn far longer than the slice of it that the grid holds. */
  private boolean isExtrudedAlong(int axis) {
    return grid.dimensions() == 3
        && lower[axis] <= grid.lower(axis)
        && upper[axis] >= grid.upper(axis)
        && axes().allMatch(other -> other == axis || length(other) < gridLength(other));
  }

  private String compare(int axis) {
    return String.format(
        Locale.ROOT,
        "its %c runs from %.6g to %.6g, and the grid's from %s to %s; are they in the same units?",
        "xyz".charAt(axis),
        lower[axis],
        upper[axis],
        grid.lower(axis),
        grid.upper(axis));
  }

  private IntStream axes() {
    return IntStream.range(0, grid.dimensions());
  }

  private double length(int axis) {
    return upper[axis] - lower[axis];
  }

  private double gridLength(int axis) {
    return grid.upper(axis) - grid.lower(axis);
  }
}
