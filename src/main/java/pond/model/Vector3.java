package pond.model;

import java.util.function.IntToDoubleFunction;

/** A point or a vector. Components that a grid lacks are zero. */
public record Vector3(double x, double y, double z) {
  /** The origin. */
  public static final Vector3 ZERO = new Vector3(0, 0, 0);

  /** The vector with a component for each of the axes 0, 1 and 2. */
  public static Vector3 of(IntToDoubleFunction component) {
    return new Vector3(
        component.applyAsDouble(0), component.applyAsDouble(1), component.applyAsDouble(2));
  }

  /** The component along axis 0, 1 or 2. */
  public double along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** The sum. */
  public Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  /** A multiple. */
  public Vector3 times(double factor) {
    return new Vector3(factor * x, factor * y, factor * z);
  }

  /** The scalar product. */
  public double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** The vector product. */
  public Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** The length. */
  public double length() {
    return Math.sqrt(dot(this));
  }
}
