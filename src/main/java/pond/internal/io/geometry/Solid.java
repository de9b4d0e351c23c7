package pond.internal.io.geometry;

import java.util.List;
import java.util.function.Consumer;

/**
 * The inside of a closed mesh. Any number of threads may ask at once.
 *
 * <p>A query cuts the mesh at the point's height, which leaves closed polygons, and counts how they
 * cross a ray along x. The two triangles of an edge cut it with the same arithmetic, and a corner
 * exactly at the cut or on the ray always counts as lying below it. So the polygons close exactly,
 * and a ray through an edge or a vertex is counted once, whatever the rounding.
 */
public final class Solid implements BodyShape {
  private final TriangleMesh mesh;
  private final ShadowIndex index;

  Solid(TriangleMesh mesh) {
    this.mesh = mesh;
    index = ShadowIndex.of(mesh);
  }

  @Override
  public void forEachCorner(Consumer<double[]> visitor) {
    double[] point = new double[3];
    for (int corner = 0; corner < 3 * mesh.triangles(); corner++) {
      for (int axis = 0; axis < 3; axis++) {
        point[axis] = mesh.at(corner / 3, corner % 3, axis);
      }
      visitor.accept(point);
    }
  }

  @Override
  public List<String> warnings() {
    return mesh.repairs();
  }

  @Override
  public boolean contains(double x, double y, double z) {
    if (!isWithinBounds(x, 0) || !isWithinBounds(y, 1) || !isWithinBounds(z, 2)) {
      return false;
    }
    double px = outward(x, mesh.lower(0), mesh.upper(0));
    double py = outward(y, mesh.lower(1), mesh.upper(1));
    double pz = outward(z, mesh.lower(2), mesh.upper(2));
    int bin = index.bin(py, pz);
    int winding = 0;
    for (int entry = index.start(bin); entry < index.start(bin + 1); entry++) {
      winding += crossing(index.triangle(entry), px, py, pz);
    }
    // The winding number joins shells that overlap; without an orientation, only its parity holds.
    return mesh.isOriented() ? winding != 0 : winding % 2 != 0;
  }

  private boolean isWithinBounds(double coordinate, int axis) {
    return coordinate > mesh.lower(axis) && coordinate < mesh.upper(axis);
  }

  /** Breaks ties away from the middle, so that a symmetric body fills symmetric cells. */
  static double outward(double coordinate, double lower, double upper) {
    double middle = (lower + upper) / 2;
    return coordinate < middle ? Math.nextDown(coordinate) : coordinate;
  }

  /** 1 or -1 by the side from which the ray passes through the triangle, or 0 if it misses. */
  private int crossing(int triangle, double x, double y, double z) {
    int rising = -1;
    int falling = -1;
    for (int corner = 0; corner < 3; corner++) {
      boolean above = mesh.at(triangle, corner, 2) > z;
      boolean nextAbove = mesh.at(triangle, next(corner), 2) > z;
      if (!above && nextAbove) {
        rising = corner;
      } else if (above && !nextAbove) {
        falling = corner;
      }
    }
    if (rising < 0) {
      return 0;
    }
    double fromY = cut(triangle, rising, next(rising), 1, z);
    double toY = cut(triangle, next(falling), falling, 1, z);
    if ((fromY > y) == (toY > y)) {
      return 0;
    }
    double fromX = cut(triangle, rising, next(rising), 0, z);
    double toX = cut(triangle, next(falling), falling, 0, z);
    double hit = fromX + (y - fromY) / (toY - fromY) * (toX - fromX);
    return hit > x ? (toY > y ? 1 : -1) : 0;
  }

  /** A coordinate of the point at height z on the edge from a lower corner to a higher one. */
  private double cut(int triangle, int low, int high, int axis, double z) {
    double lowZ = mesh.at(triangle, low, 2);
    double share = (z - lowZ) / (mesh.at(triangle, high, 2) - lowZ);
    double start = mesh.at(triangle, low, axis);
    return start + share * (mesh.at(triangle, high, axis) - start);
  }

  private static int next(int corner) {
    return corner == 2 ? 0 : corner + 1;
  }
}
