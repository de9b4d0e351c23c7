package pond.internal.literal;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import pond.model.Region;

/** A body whose surface is known exactly. Its centre has one entry for each axis of the grid. */
record Ball(double radius, RealVector centre) implements Region {
  Ball(double radius, double... centre) {
    this(radius, new ArrayRealVector(centre));
  }

  @Override
  public boolean contains(double x, double y, double z) {
    return fromCentre(x, y, z).getNorm() < radius;
  }

  RealVector fromCentre(double... point) {
    return new ArrayRealVector(point, 0, centre.getDimension()).subtract(centre);
  }

  /** How far along an axis the surface is from a point outside, given from the centre. */
  double distance(RealVector point, int axis) {
    double along = Math.abs(point.getEntry(axis));
    return along - Math.sqrt(radius * radius - point.dotProduct(point) + along * along);
  }
}
