package pond.internal.io.geometry;

import java.util.function.IntConsumer;

/** A grid over a mesh's shadow on the y-z plane, whose bins list the triangles that touch them. */
final class ShadowIndex {
  private static final int FINEST = 1024;
  private static final int ENTRIES_PER_TRIANGLE = 8;
  private static final int SPARE_ENTRIES = 1 << 21;

  /** Widens each shadow by this share of a bin, so that rounding loses no triangle. */
  private static final double MARGIN = 1e-3;

  private final TriangleMesh mesh;
  private final int bins;
  private final double[] binsPerLength = new double[3];
  private final int[] starts;
  private int[] entries = new int[0];

  private ShadowIndex(TriangleMesh mesh, int bins) {
    this.mesh = mesh;
    this.bins = bins;
    binsPerLength[1] = bins / mesh.extent(1);
    binsPerLength[2] = bins / mesh.extent(2);
    starts = new int[bins * bins + 1];
  }

  /** The finest index whose size stays in proportion to the mesh, even if it is all slivers. */
  static ShadowIndex of(TriangleMesh mesh) {
    int bins = Math.min(FINEST, 2 * (int) Math.sqrt(mesh.triangles()));
    ShadowIndex index = new ShadowIndex(mesh, bins);
    while (!index.fill()) {
      index = new ShadowIndex(mesh, index.bins / 2);
    }
    return index;
  }

  /** The bin of a point within the mesh's bounds. */
  int bin(double y, double z) {
    return clamp(scaled(z, 2)) * bins + clamp(scaled(y, 1));
  }

  /** Where a bin's entries start, which is where those of the bin before it end. */
  int start(int bin) {
    return starts[bin];
  }

  int triangle(int entry) {
    return entries[entry];
  }

  private boolean fill() {
    long budget = (long) ENTRIES_PER_TRIANGLE * mesh.triangles() + SPARE_ENTRIES;
    for (int triangle = 0; triangle < mesh.triangles(); triangle++) {
      budget -= visitBins(triangle, bin -> starts[bin]++);
      if (budget < 0) {
        return false;
      }
    }
    for (int bin = 1; bin < starts.length; bin++) {
      starts[bin] += starts[bin - 1];
    }
    entries = new int[starts[starts.length - 1]];
    for (int triangle = 0; triangle < mesh.triangles(); triangle++) {
      int entry = triangle;
      visitBins(triangle, bin -> entries[--starts[bin]] = entry);
    }
    return true;
  }

  /** Visits the bins under a triangle row by row, and returns their number. */
  private int visitBins(int triangle, IntConsumer visitor) {
    double[] y = new double[3];
    double[] z = new double[3];
    for (int corner = 0; corner < 3; corner++) {
      y[corner] = scaled(mesh.at(triangle, corner, 1), 1);
      z[corner] = scaled(mesh.at(triangle, corner, 2), 2);
    }
    int visited = 0;
    int lastRow = clamp(Math.max(z[0], Math.max(z[1], z[2])));
    for (int row = clamp(Math.min(z[0], Math.min(z[1], z[2]))); row <= lastRow; row++) {
      double[] span = span(y, z, row - MARGIN, row + 1 + MARGIN);
      for (int column = clamp(span[0] - MARGIN); column <= clamp(span[1] + MARGIN); column++) {
        visitor.accept(row * bins + column);
        visited++;
      }
    }
    return visited;
  }

  /** The least and greatest y of the part of a triangle that lies between two heights. */
  private static double[] span(double[] y, double[] z, double bottom, double top) {
    double[] span = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b < 3; b++) {
        // The point nearest to corner a, on its edge to b, that lies between the heights.
        double height = Math.clamp(z[a], bottom, top);
        double share = height == z[a] ? 0 : (height - z[a]) / (z[b] - z[a]);
        if (share >= 0 && share <= 1) {
          span[0] = Math.min(span[0], y[a] + share * (y[b] - y[a]));
          span[1] = Math.max(span[1], y[a] + share * (y[b] - y[a]));
        }
      }
    }
    return span;
  }

  private double scaled(double coordinate, int axis) {
    return (coordinate - mesh.lower(axis)) * binsPerLength[axis];
  }

  private int clamp(double scaled) {
    return Math.clamp((long) scaled, 0, bins - 1);
  }
}
