package pond.model;

/**
 * A fixed set of points. Several threads may call a region at once. Scaling and rotation are about
 * the origin.
 */
@FunctionalInterface
public interface Region {
  /** Whether the point belongs to the region. Coordinates that the grid lacks are zero. */
  boolean contains(double x, double y, double z);

  /** This region with every length multiplied by a positive factor. */
  default Region scaled(double factor) {
    InvalidCaseException.requirePositive(factor, "obstacle.scale");
    return scaled(factor, factor, factor);
  }

  /** This region stretched along each axis. A negative factor also mirrors it. */
  default Region scaled(double alongX, double alongY, double alongZ) {
    Transforms.requireFinite("obstacle.scale", alongX, alongY, alongZ);
    InvalidCaseException.require(
        alongX != 0 && alongY != 0 && alongZ != 0, "obstacle.scale", "must not be zero");
    return (x, y, z) -> contains(x / alongX, y / alongY, z / alongZ);
  }

  /** This region turned anticlockwise in the x-y plane, in degrees. */
  default Region rotated(double degrees) {
    return rotated(0, 0, degrees);
  }

  /** This region turned about x, then y, then z, in degrees and by the right-hand rule. */
  default Region rotated(double aboutX, double aboutY, double aboutZ) {
    Transforms.requireFinite("obstacle.rotate", aboutX, aboutY, aboutZ);
    return Transforms.turn(Transforms.turn(Transforms.turn(this, 0, aboutX), 1, aboutY), 2, aboutZ);
  }

  /** This region moved. Give zero for an axis that the grid lacks. */
  default Region translated(double alongX, double alongY, double alongZ) {
    Transforms.requireFinite("obstacle.translate", alongX, alongY, alongZ);
    return (x, y, z) -> contains(x - alongX, y - alongY, z - alongZ);
  }
}
