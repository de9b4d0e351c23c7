package pond.internal.physics.body;

import pond.internal.mesh.Coordinates;
import pond.model.Case;
import pond.model.Obstacle;

/**
 * Where a body's true surface crosses the line from a fluid cell to a neighbour that is solid, or
 * behind a thin part. A body only says which points it holds, so place and normal are both found by
 * bisection.
 */
public final class SurfacePoint {
  private static final int PLACE_BITS = 34;
  private static final int SLOPE_BITS = 22;

  /** The size, in cells, of the loop around the crossing that the surface's slope is read from. */
  private static final double PROBE = 1.0 / 1024;

  private final Case setup;
  private final Coordinates coordinates;
  private final Solids solids;
  private final double gap;
  private final int[] cell;
  private final int axis;
  private final int onward;
  private final int direction;
  private final double[] origin = new double[3];
  private final double[] normal = new double[3];
  private final double distance;
  private final int obstacle;

  /** From a fluid cell, in a direction of 1 or -1 along an axis. */
  SurfacePoint(Case setup, Solids solids, int[] cell, int axis, int direction) {
    this.solids = solids;
    this.cell = cell.clone();
    gap = solids.gap(cell, axis, direction);
    this.setup = setup;
    coordinates = solids.coordinates();
    this.axis = axis;
    onward = direction;
    this.direction = coordinates.isMirrored(axis, cell[axis]) ? -direction : direction;
    for (int a = 0; a < 3; a++) {
      origin[a] = coordinates.centre(a, cell[a]);
    }
    double fluid = 0;
    int[] neighbour = cell.clone();
    neighbour[axis] += direction;
    double solid = solids.holdCentre(neighbour) ? 1 : solids.firstHit(cell, axis, direction);
    for (int bit = 0; bit < PLACE_BITS; bit++) {
      double middle = (fluid + solid) / 2;
      if (obstacleAt(middle, axis, 0) < 0) {
        fluid = middle;
      } else {
        solid = middle;
      }
    }
    distance = solid;
    obstacle = Math.max(obstacleAt(solid, axis, 0), 0);
    findNormal();
  }

  /** From the fluid cell's centre, in cells. */
  double distance() {
    return distance;
  }

  /** Where the centre lies that is so many cells on towards the body, from the fluid cell's. */
  double position(int steps) {
    double distance = 0;
    for (int n = Math.min(steps, 0); n < Math.max(steps, 0); n++) {
      distance += coordinates.gap(axis, cell[axis] + (onward > 0 ? n + 1 : -n));
    }
    return steps < 0 ? -distance : distance;
  }

  /** The body's number in the case. */
  public int obstacle() {
    return obstacle;
  }

  public Obstacle body() {
    return setup.obstacles().get(obstacle);
  }

  /** The surface's temperature times the gas constant; zero if it is adiabatic. */
  public double temperature() {
    return body().temperature().orElse(0) * setup.gas().gasConstant();
  }

  /** Of unit length, into the body. */
  double[] normal() {
    return normal;
  }

  private void findNormal() {
    double squares = 0;
    for (int a = 0; a < coordinates.axes(); a++) {
      double slope = direction;
      if (a != axis) {
        double ahead = meeting(a, 1);
        double behind = meeting(a, -1);
        double width = (1 - Math.abs(ahead)) + (1 - Math.abs(behind));
        slope = (behind - ahead) / width;
      }
      normal[a] = (coordinates.isMirrored(a, cell[a]) ? -slope : slope) / unit(a);
      squares += normal[a] * normal[a];
    }
    for (int a = 0; a < 3; a++) {
      normal[a] /= Math.sqrt(squares);
    }
  }

  /** How far along the line, from -1 to 1, the surface cuts one half of a diamond round it. */
  private double meeting(int across, int side) {
    double fluid = -1;
    double solid = 1;
    for (int bit = 0; bit < SLOPE_BITS; bit++) {
      double middle = (fluid + solid) / 2;
      double sideways = side * (1 - Math.abs(middle)) * PROBE;
      if (obstacleAt(distance + middle * PROBE, across, sideways) < 0) {
        fluid = middle;
      } else {
        solid = middle;
      }
    }
    return (fluid + solid) / 2;
  }

  /** The first obstacle that holds a point near the line, or -1. */
  private int obstacleAt(double along, int across, double sideways) {
    double[] point = origin.clone();
    point[axis] += direction * along * gap;
    point[across] += sideways * unit(across);
    return solids.obstacleAt(point);
  }

  private double unit(int along) {
    return along == axis ? gap : coordinates.width(along, cell[along]);
  }
}
