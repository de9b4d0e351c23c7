package pond.internal.physics.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import pond.internal.mesh.Coordinates;

/**
 * Moves the grid's corners onto the bodies, as dual contouring does. A corner stays between the
 * centres around it, and goes where the tangent planes meet at which those centres see the surface.
 * So planes and sharp edges are kept exactly. Either side of a thin part has a corner of its own.
 */
final class Corners {
  /** Where the planes are nearly parallel, this draws a corner to the mean of their points. */
  private static final double STIFFNESS = 0.02;

  private static final int PASSES = 8;

  /** Shifts are rounded to this share of a cell, so that a mirrored body gets mirrored ones. */
  private static final double ROUNDING = 0x1p-26;

  /** Normals whose scalar product is below this are the two sides of one thin part. */
  private static final double OPPOSED = -0.5;

  /** A point and its normal, from the corner, in units of the gaps between the centres. */
  private record Plane(double[] point, double[] normal) {}

  private final Bodies bodies;
  private final Coordinates coordinates;
  private final int axes;

  Corners(Bodies bodies) {
    this.bodies = bodies;
    coordinates = bodies.solids().coordinates();
    axes = coordinates.axes();
  }

  /**
   * How far a corner of a cell of gas moves. Bit {@code a} says that it is at the high end of axis
   * a.
   */
  double[] shift(int[] cell, int ends) {
    int[] corner = cell.clone();
    double[] gaps = {1, 1, 1};
    boolean[] free = new boolean[3];
    boolean[] linked = new boolean[3];
    for (int a = 0; a < axes; a++) {
      corner[a] += ends >> a & 1;
      gaps[a] = coordinates.gap(a, corner[a]);
      free[a] =
          coordinates.isPeriodic(a) || (corner[a] > 0 && corner[a] < coordinates.grid().cells(a));
      linked[a] = free[a] || coordinates.isMirrored(a, corner[a] == 0 ? -1 : corner[a]);
    }
    List<Plane> planes = new ArrayList<>();
    int first = ~ends & ((1 << axes) - 1);
    boolean[] seen = new boolean[8];
    collect(corner, first, linked, seen, planes);
    for (int a = 0; a < axes; a++) {
      int bit = 1 << a;
      // A corner leaves a mirror only where a body parts the gas from its image.
      free[a] |=
          linked[a]
              && IntStream.range(0, 8)
                  .noneMatch(place -> seen[place] && (place & bit) != (first & bit));
    }
    double[] shift = new double[3];
    if (!planes.isEmpty()) {
      double[] mean = new double[3];
      planes.forEach(
          plane ->
              Arrays.setAll(mean, a -> free[a] ? mean[a] + plane.point()[a] / planes.size() : 0));
      double[] target =
          tip(corner, mean, planes, free)
              .orElseGet(() -> confined(corner, mean, meeting(mean, planes, free)));
      Arrays.setAll(shift, a -> Math.rint(target[a] / ROUNDING) * ROUNDING * gaps[a] + 0.0);
    }
    return shift;
  }

  /** Goes through the gas around a corner. Bit {@code a} of a place says that it is above it. */
  private void collect(
      int[] corner, int place, boolean[] linked, boolean[] seen, List<Plane> planes) {
    seen[place] = true;
    int[] cell = corner.clone();
    for (int a = 0; a < axes; a++) {
      cell[a] += (place >> a & 1) - 1;
    }
    for (int axis = 0; axis < axes; axis++) {
      int direction = (place >> axis & 1) == 0 ? 1 : -1;
      if (linked[axis] && bodies.isBlocked(cell, axis, direction)) {
        planes.add(plane(corner, cell, axis, direction));
      } else if (linked[axis] && !seen[place ^ 1 << axis]) {
        collect(corner, place ^ 1 << axis, linked, seen, planes);
      }
    }
  }

  private Plane plane(int[] corner, int[] cell, int axis, int direction) {
    SurfacePoint surface = bodies.surface(cell, axis, direction);
    double[] point = new double[3];
    double[] normal = new double[3];
    for (int a = 0; a < axes; a++) {
      point[a] =
          bound(corner, a, cell[a] == corner[a]) + (a == axis ? direction * surface.distance() : 0);
      normal[a] = surface.normal()[a] * coordinates.gap(a, corner[a]);
    }
    return new Plane(point, unit(normal));
  }

  /** The point nearest to all planes, by steps that each stay near the one before. */
  private static double[] meeting(double[] mean, List<Plane> planes, boolean[] free) {
    double[][] matrix = new double[3][3];
    for (int a = 0; a < 3; a++) {
      matrix[a][a] = STIFFNESS;
      for (int b = 0; b < 3; b++) {
        for (Plane plane : planes) {
          matrix[a][b] += free[a] && free[b] ? plane.normal()[a] * plane.normal()[b] : 0;
        }
      }
    }
    DecompositionSolver solver =
        new LUDecomposition(MatrixUtils.createRealMatrix(matrix)).getSolver();
    double[] point = mean.clone();
    for (int pass = 0; pass < PASSES; pass++) {
      double[] pull = new double[3];
      for (Plane plane : planes) {
        double distance = dot(plane.normal(), plane.point()) - dot(plane.normal(), point);
        Arrays.setAll(pull, a -> free[a] ? pull[a] + distance * plane.normal()[a] : 0);
      }
      double[] step = solver.solve(MatrixUtils.createRealVector(pull)).toArray();
      Arrays.setAll(point, a -> point[a] + step[a]);
    }
    return point;
  }

  /** Where a thin part ends, if it reaches in between the centres. Its planes may never meet. */
  private Optional<double[]> tip(int[] corner, double[] mean, List<Plane> planes, boolean[] free) {
    double[] across = new double[3];
    boolean isOpposed = false;
    for (Plane plane : planes) {
      double agreement = dot(plane.normal(), planes.getFirst().normal());
      if (Math.abs(agreement) < -OPPOSED) {
        return Optional.empty();
      }
      isOpposed |= agreement < 0;
      Arrays.setAll(across, a -> across[a] + Math.signum(agreement) * plane.normal()[a]);
    }
    if (!isOpposed || !isSolid(corner, mean)) {
      return Optional.empty();
    }
    double[] normal = unit(across);
    double[] way = new double[3];
    Arrays.setAll(way, a -> free[a] ? dot(mean, normal) * normal[a] - mean[a] : 0);
    if (dot(way, way) < ROUNDING) {
      return Optional.of(mean);
    }
    double[] end = confined(corner, mean, between(mean, unit(way), 2));
    Arrays.setAll(way, a -> end[a] - mean[a]);
    double share = 0;
    for (double step = 0.5; step > ROUNDING / 256; step /= 2) {
      share += isSolid(corner, between(mean, way, share + step)) ? step : 0;
    }
    return Optional.of(between(mean, way, share));
  }

  private boolean isSolid(int[] corner, double[] offset) {
    double[] point = bodies.solids().centre(corner);
    for (int a = 0; a < axes; a++) {
      boolean isLast = !coordinates.isPeriodic(a) && corner[a] == coordinates.grid().cells(a);
      point[a] += (offset[a] - bound(corner, a, !isLast)) * coordinates.gap(a, corner[a]);
    }
    return bodies.solids().obstacleAt(point) >= 0;
  }

  /** The last point between the centres on the way from one that is there to another. */
  private double[] confined(int[] corner, double[] from, double[] to) {
    double[] way = new double[3];
    double share = 1;
    for (int a = 0; a < axes; a++) {
      way[a] = to[a] - from[a];
      double room = bound(corner, a, way[a] > 0) - from[a];
      share =
          Math.abs(way[a]) > Math.abs(room) + ROUNDING
              ? Math.min(share, Math.abs(room / way[a]))
              : share;
    }
    return between(from, way, share);
  }

  /** Where the centres lie, above or below a corner. */
  private double bound(int[] corner, int axis, boolean above) {
    double half = coordinates.width(axis, above ? corner[axis] : corner[axis] - 1) / 2;
    return (above ? half : -half) / coordinates.gap(axis, corner[axis]);
  }

  private static double[] between(double[] from, double[] way, double share) {
    return new double[] {
      from[0] + share * way[0], from[1] + share * way[1], from[2] + share * way[2]
    };
  }

  private static double[] unit(double[] vector) {
    return between(new double[3], vector, 1 / Math.sqrt(dot(vector, vector)));
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
