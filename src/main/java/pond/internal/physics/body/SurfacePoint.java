package pond.internal.physics.body;

import pond.internal.mesh.Coordinates;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Obstacle;

/**
 * Where a body's true surface crosses the line from a fluid cell to its solid neighbour. A body
 * only says which points it holds, so place and normal are both found by bisection.
 */
public final class SurfacePoint {
  private static final int PLACE_BITS = 34;
  private static final int SLOPE_BITS = 22;

  /** The size, in cells, of the loop around the crossing that the surface's slope is read from. */
  private static final double PROBE = 1.0 / 1024;

  private final Case setup;
  private final Coordinates coordinates;
  private final int axis;
  private final int direction;
  private final double[] origin = new double[3];
  private final double[] normal = new double[3];
  private final double distance;
  private final int obstacle;

  /** From a fluid cell, in a direction of 1 or -1 along an axis. */
  SurfacePoint(Case setup, Coordinates coordinates, int[] cell, int axis, int direction) {
    this.setup = setup;
    this.coordinates = coordinates;
    this.axis = axis;
    this.direction = coordinates.isMirrored(axis, cell[axis]) ? -direction : direction;
    for (int a = 0; a < 3; a++) {
      origin[a] = coordinates.centre(a, cell[a]);
    }
    double fluid = 0;
    double solid = 1;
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
    findNormal(cell);
  }

  /** From the fluid cell's centre, in cells. */
  double distance() {
    return distance;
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

  /** A component of the unit normal. */
  public double normal(int along) {
    return normal[along];
  }

  private void findNormal(int[] cell) {
    Grid grid = coordinates.grid();
    double squares = 0;
    for (int a = 0; a < coordinates.axes(); a++) {
      double slope = direction;
      if (a != axis) {
        double ahead = meeting(a, 1);
        double behind = meeting(a, -1);
        double width = (1 - Math.abs(ahead)) + (1 - Math.abs(behind));
        slope = (behind - ahead) / width;
      }
      normal[a] = (coordinates.isMirrored(a, cell[a]) ? -slope : slope) / grid.spacing(a);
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
    Grid grid = coordinates.grid();
    double[] point = origin.clone();
    point[axis] += direction * along * grid.spacing(axis);
    point[across] += sideways * grid.spacing(across);
    if (coordinates.isPeriodic(axis)) {
      double length = grid.upper(axis) - grid.lower(axis);
      point[axis] -= length * Math.floor((point[axis] - grid.lower(axis)) / length);
    }
    for (int n = 0; n < setup.obstacles().size(); n++) {
      if (setup.obstacles().get(n).inside().contains(point[0], point[1], point[2])) {
        return n;
      }
    }
    return -1;
  }
}
