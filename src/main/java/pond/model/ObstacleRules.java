package pond.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Finds what a grid would lose of a body, from points spread evenly through it. */
final class ObstacleRules {
  private static final long MOST_POINTS = 400_000;
  private static final int POINTS_IN_CELL = 4;
  private static final int POINTS_ON_SIDE = 4096;

  /** Multiples of these, less their whole parts, fill a cube evenly and line up with no grid. */
  private static final double[] STRIDES = {
    Math.sqrt(2) - 1, (Math.sqrt(5) - 1) / 2, Math.sqrt(3) - 1
  };

  /**
   * A corner or a taper is thin for a short way too. It is excused if it reaches a centre within
   * this many cells, and two within twice as many.
   */
  private static final int CORNER = 3;

  private final Grid grid;
  private final Obstacle obstacle;

  private ObstacleRules(Grid grid, Obstacle obstacle) {
    this.grid = grid;
    this.obstacle = obstacle;
  }

  static List<String> warnings(Case setup) {
    List<String> warnings = new ArrayList<>();
    for (Obstacle obstacle : setup.obstacles()) {
      ObstacleRules rules = new ObstacleRules(setup.grid(), obstacle);
      rules.thinPart().ifPresent(warnings::add);
      for (int axis = 0; axis < setup.grid().dimensions(); axis++) {
        if (setup.boundary(Side.of(axis, false)).getFirst().type() == Boundary.Type.PERIODIC) {
          rules.cutAlong(axis).ifPresent(warnings::add);
        }
      }
    }
    return warnings;
  }

  private Optional<String> thinPart() {
    return LongStream.range(0, Math.min(MOST_POINTS, POINTS_IN_CELL * grid.cellCount()))
        .mapToObj(this::point)
        .filter(point -> holds(point) && axes().anyMatch(axis -> isThin(point, axis)))
        .findFirst()
        .map(
            point ->
                describe("is thinner than a cell near", point)
                    + ", where gas may pass through it; use finer cells");
  }

  /** Whether the body lies between two centres along an axis, and is nowhere near much thicker. */
  private boolean isThin(double[] point, int axis) {
    if (centresHeld(point, axis) > 0) {
      return false;
    }
    int first = (axis + 1) % 3;
    int second = (axis + 2) % 3;
    for (int m = -reach(first); m <= reach(first); m++) {
      for (int n = -reach(second); n <= reach(second); n++) {
        int held = centresHeld(shifted(shifted(point, first, m), second, n), axis);
        double[] further = shifted(shifted(point, first, 2 * m), second, 2 * n);
        if (held == 2 || (held == 1 && centresHeld(further, axis) == 2)) {
          return false;
        }
      }
    }
    return true;
  }

  private int reach(int axis) {
    return axis < grid.dimensions() ? CORNER : 0;
  }

  /** How many of the two planes of centres around a point the body reaches, in line with it. */
  private int centresHeld(double[] point, int axis) {
    int cell = grid.cellAt(axis, point[axis]);
    int below = point[axis] < grid.centre(axis, cell) ? cell - 1 : cell;
    if (below < 0 || below + 1 >= grid.cells(axis)) {
      // A sliver along a side lets no gas through.
      return 2;
    }
    return (holds(moved(point, axis, grid.centre(axis, below))) ? 1 : 0)
        + (holds(moved(point, axis, grid.centre(axis, below + 1))) ? 1 : 0);
  }

  private Optional<String> cutAlong(int axis) {
    double inset = 1e-6 * grid.spacing(axis);
    return LongStream.range(0, POINTS_ON_SIDE)
        .mapToObj(n -> moved(point(n), axis, grid.lower(axis) + inset))
        .filter(low -> holds(low) != holds(moved(low, axis, grid.upper(axis) - inset)))
        .findFirst()
        .map(
            low ->
                describe(
                        "is cut off by a periodic side at",
                        holds(low)
                            ? moved(low, axis, grid.lower(axis))
                            : moved(low, axis, grid.upper(axis)))
                    + ", and does not go on at the other; add its image there, or move it");
  }

  private double[] point(long number) {
    double[] point = new double[3];
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      double turns = 0.5 + (double) (number + 1) * STRIDES[axis];
      point[axis] =
          grid.lower(axis) + (turns - Math.floor(turns)) * (grid.upper(axis) - grid.lower(axis));
    }
    return point;
  }

  private double[] shifted(double[] point, int axis, int cells) {
    return moved(point, axis, point[axis] + cells * grid.spacing(axis));
  }

  private static double[] moved(double[] point, int axis, double coordinate) {
    double[] moved = point.clone();
    moved[axis] = coordinate;
    return moved;
  }

  private boolean holds(double[] point) {
    return obstacle.inside().contains(point[0], point[1], point[2]);
  }

  private IntStream axes() {
    return IntStream.range(0, grid.dimensions());
  }

  private String describe(String what, double[] point) {
    return axes()
        .mapToObj(axis -> String.format(Locale.ROOT, "%c = %.4g", "xyz".charAt(axis), point[axis]))
        .collect(
            Collectors.joining(", ", "obstacle \"" + obstacle.name() + "\" " + what + " ", ""));
  }
}
