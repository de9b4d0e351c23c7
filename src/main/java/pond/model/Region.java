package pond.model;

/** A fixed set of points. Several threads may call a region at once. */
@FunctionalInterface
public interface Region {
  /** Whether the point belongs to the region. Coordinates that the grid lacks are zero. */
  boolean contains(double x, double y, double z);
}
