package pond.internal.physics.body;

import java.util.List;
import pond.internal.mesh.Coordinates;
import pond.model.Grid;
import pond.model.Obstacle;

/** A case's obstacles, asked about points near the centres of cells and ghosts. */
record Solids(List<Obstacle> obstacles, Coordinates coordinates) {
  /** The points tried between two centres. A part thinner than their spacing may be missed. */
  private static final int SAMPLES = 32;

  /** Multiples of these, less their whole parts, fill a cube evenly and line up with no grid. */
  private static final double[] STRIDES = {
    Math.sqrt(2) - 1, (Math.sqrt(5) - 1) / 2, Math.sqrt(3) - 1
  };

  /** The first obstacle that holds a point, or its periodic image; -1 if none does. */
  int obstacleAt(double[] point) {
    double x = wrapped(0, point[0]);
    double y = wrapped(1, point[1]);
    double z = wrapped(2, point[2]);
    for (int n = 0; n < obstacles.size(); n++) {
      if (obstacles.get(n).inside().contains(x, y, z)) {
        return n;
      }
    }
    return -1;
  }

  boolean holdCentre(int[] cell) {
    return obstacleAt(centre(cell)) >= 0;
  }

  /** Whether they hold a point somewhere in a cell, or the middle of one of its low faces. */
  boolean isHitNear(int[] cell) {
    double[] point = centre(cell);
    double number = cell[0] + 1009.0 * cell[1] + 100_003.0 * cell[2];
    for (int axis = 0; axis < coordinates.axes(); axis++) {
      double turns = number * STRIDES[axis];
      point[axis] += (turns - Math.floor(turns) - 0.5) * coordinates.width(axis, cell[axis]);
    }
    return obstacleAt(point) >= 0
        || obstacleAt(along(cell, (cell[0] + cell[1] + cell[2]) % coordinates.axes(), -1, 0.5))
            >= 0;
  }

  /** The share of the way to a neighbour's centre at which a sample first hits; else 1. */
  double firstHit(int[] cell, int axis, int direction) {
    int sample = 1;
    while (sample < SAMPLES
        && obstacleAt(along(cell, axis, direction, (double) sample / SAMPLES)) < 0) {
      sample++;
    }
    return (double) sample / SAMPLES;
  }

  /** The point at a share of the way to a neighbour's centre. A mirror turns the way round. */
  double[] along(int[] cell, int axis, int direction, double share) {
    double[] point = centre(cell);
    point[axis] +=
        (coordinates.isMirrored(axis, cell[axis]) ? -direction : direction)
            * share
            * gap(cell, axis, direction);
    return point;
  }

  double gap(int[] cell, int axis, int direction) {
    return coordinates.gap(axis, direction > 0 ? cell[axis] + 1 : cell[axis]);
  }

  double[] centre(int[] cell) {
    return new double[] {
      coordinates.centre(0, cell[0]), coordinates.centre(1, cell[1]), coordinates.centre(2, cell[2])
    };
  }

  private double wrapped(int axis, double coordinate) {
    if (!coordinates.isPeriodic(axis)) {
      return coordinate;
    }
    Grid grid = coordinates.grid();
    double length = grid.upper(axis) - grid.lower(axis);
    return coordinate - length * Math.floor((coordinate - grid.lower(axis)) / length);
  }
}
