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

  /** Fitted cells look for a body at this many points on the way from one centre to the next. */
  private static final int SAMPLES = 32;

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
      rules
          .thinPart(setup.scheme().streaming() == Scheme.Streaming.UPWIND5)
          .ifPresent(warnings::add);
      for (int axis = 0; axis < setup.grid().dimensions(); axis++) {
        if (setup.boundary(Side.of(axis, false)).getFirst().type() == Boundary.Type.PERIODIC) {
          rules.cutAlong(axis).ifPresent(warnings::add);
        }
      }
    }
    return warnings;
  }

  private Optional<String> thinPart(boolean isFitted) {
    return LongStream.range(0, Math.min(MOST_POINTS, POINTS_IN_CELL * grid.cellCount()))
        .mapToObj(this::point)
        .filter(point -> holds(point) && axes().anyMatch(axis -> isThin(point, axis, 1, 1)))
        .flatMap(
            point -> loss(point, isFitted).map(what -> describe(what + " near", point)).stream())
        .findFirst()
        .map(text -> text + ", where gas may pass through it; use finer cells");
  }

  /** Why the grid loses a part that is thinner than a cell, if it does. */
  private Optional<String> loss(double[] point, boolean isFitted) {
    if (!isFitted) {
      return Optional.of("is thinner than a cell");
    }
    if (axes().anyMatch(a -> isThin(point, a, SAMPLES, 1) && isThin(point, a, SAMPLES, SAMPLES))) {
      return Optional.of("is thinner than 1/" + SAMPLES + " of a cell");
    }
    return axes().anyMatch(axis -> crossesLinkNear(point, axis))
        ? Optional.empty()
        : Optional.of("is a rod or a speck that misses the lines between the cells' centres");
  }

  /**
   * Whether the body lies between two planes across an axis, and is nowhere near much thicker.
   *
   * @param planes from one centre to the next
   * @param steps in a cell, of the search for a thicker part
   */
  private boolean isThin(double[] point, int axis, int planes, int steps) {
    if (planesHeld(point, axis, planes) > 0) {
      return false;
    }
    int first = (axis + 1) % 3;
    int second = (axis + 2) % 3;
    for (int m = -reach(first); m <= reach(first); m++) {
      for (int n = -reach(second); n <= reach(second); n++) {
        double along = (double) m / steps;
        double across = (double) n / steps;
        int held = planesHeld(shifted(shifted(point, first, along), second, across), axis, planes);
        double[] further = shifted(shifted(point, first, 2 * along), second, 2 * across);
        if (held == 2 || (held == 1 && planesHeld(further, axis, planes) == 2)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether it cuts a line of centres along an axis, within about a cell of a point. */
  private boolean crossesLinkNear(double[] point, int axis) {
    int first = (axis + 1) % 3;
    int second = (axis + 2) % 3;
    for (int line = 0; line < 9; line++) {
      double[] onLine = centred(centred(point, first, line % 3 - 1), second, line / 3 - 1);
      for (int n = -2 * SAMPLES; n <= 2 * SAMPLES; n++) {
        if (holds(shifted(onLine, axis, (double) n / SAMPLES))) {
          return true;
        }
      }
    }
    return false;
  }

  /** A point moved along an axis to the centre that is so many cells on. */
  private double[] centred(double[] point, int axis, int cells) {
    if (axis >= grid.dimensions()) {
      return point;
    }
    int cell = Math.clamp(grid.cellAt(axis, point[axis]) + (long) cells, 0, grid.cells(axis) - 1);
    return moved(point, axis, grid.centre(axis, cell));
  }

  private int reach(int axis) {
    return axis < grid.dimensions() ? CORNER : 0;
  }

  /** How many of the two planes around a point the body reaches, in line with it. */
  private int planesHeld(double[] point, int axis, int planes) {
    int cell = grid.cellAt(axis, point[axis]);
    int below = point[axis] < grid.centre(axis, cell) ? cell - 1 : cell;
    if (below < 0 || below + 1 >= grid.cells(axis)) {
      // A sliver along a side lets no gas through.
      return 2;
    }
    double gap = (grid.centre(axis, below + 1) - grid.centre(axis, below)) / planes;
    double low =
        grid.centre(axis, below) + gap * Math.floor((point[axis] - grid.centre(axis, below)) / gap);
    return (holds(moved(point, axis, low)) ? 1 : 0)
        + (holds(moved(point, axis, low + gap)) ? 1 : 0);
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

  private double[] shifted(double[] point, int axis, double cells) {
    return cells == 0
        ? point
        : moved(
            point, axis, point[axis] + cells * grid.width(axis, grid.cellAt(axis, point[axis])));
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
