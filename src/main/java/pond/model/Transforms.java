package pond.model;

/** The arithmetic behind {@link Region}'s transforms. */
final class Transforms {
  private Transforms() {}

  static void requireFinite(String key, double... values) {
    for (double value : values) {
      InvalidCaseException.require(Double.isFinite(value), key, "must be finite, not " + value);
    }
  }

  /** A point lies in the turned region if, turned back, it lies in the original. */
  static Region turn(Region region, int axis, double degrees) {
    double angle = Math.IEEEremainder(degrees, 360);
    if (angle == 0) {
      return region;
    }
    double c = exactIfQuarter(angle, StrictMath.cos(Math.toRadians(angle)));
    double s = exactIfQuarter(angle, StrictMath.sin(Math.toRadians(angle)));
    return switch (axis) {
      case 0 -> (x, y, z) -> region.contains(x, c * y + s * z, c * z - s * y);
      case 1 -> (x, y, z) -> region.contains(c * x - s * z, y, c * z + s * x);
      default -> (x, y, z) -> region.contains(c * x + s * y, c * y - s * x, z);
    };
  }

  /** A face along the grid stays exactly so after a quarter turn. */
  private static double exactIfQuarter(double angle, double value) {
    return angle % 90 == 0 ? Math.rint(value) : value;
  }
}
