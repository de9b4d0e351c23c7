package pond.internal.io.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A closed surface of triangles, whose shared corners have exactly equal coordinates. */
final class TriangleMesh {
  /** Coordinates this close, relative to the body's size, differ only by an exporter's rounding. */
  private static final double WELD = 1e-6;

  private record Point(double x, double y, double z) {}

  private final double[] corners;
  private final double[] lower = new double[3];
  private final double[] upper = new double[3];
  private final List<Holes.OpenEdge> openEdges = new ArrayList<>();
  private List<String> repairs = List.of();
  private boolean oriented = true;

  private TriangleMesh(double[] corners) {
    this.corners = corners;
    Arrays.fill(lower, Double.POSITIVE_INFINITY);
    Arrays.fill(upper, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < corners.length; i++) {
      corners[i] += 0.0; // Makes -0.0 equal to 0.0.
      lower[i % 3] = Math.min(lower[i % 3], corners[i]);
      upper[i % 3] = Math.max(upper[i % 3], corners[i]);
    }
    matchEdges();
  }

  /** Checks a surface, given as nine coordinates a triangle. The array becomes the mesh's own. */
  static TriangleMesh closed(double[] corners) throws StlException {
    if (corners.length == 0) {
      throw new StlException("it has no triangles");
    }
    TriangleMesh mesh = new TriangleMesh(corners);
    if (!mesh.openEdges.isEmpty()) {
      mesh.weld();
      mesh = new TriangleMesh(corners);
    }
    if (!mesh.openEdges.isEmpty()) {
      Holes holes = new Holes(corners, mesh.openEdges);
      mesh = new TriangleMesh(holes.closed());
      mesh.repairs = List.of("the surface is not watertight; pond closed " + holes.describe());
    }
    for (int axis = 0; axis < 3; axis++) {
      if (mesh.extent(axis) == 0) {
        throw new StlException("the surface is flat, so it encloses nothing");
      }
    }
    return mesh;
  }

  List<String> repairs() {
    return repairs;
  }

  int triangles() {
    return corners.length / 9;
  }

  /** A coordinate of corner 0, 1 or 2 of a triangle. */
  double at(int triangle, int corner, int axis) {
    return corners[9 * triangle + 3 * corner + axis];
  }

  double lower(int axis) {
    return lower[axis];
  }

  double upper(int axis) {
    return upper[axis];
  }

  double extent(int axis) {
    return upper[axis] - lower[axis];
  }

  /** Whether neighbouring triangles all agree on which side is outside. */
  boolean isOriented() {
    return oriented;
  }

  private void matchEdges() {
    int[] vertex = numberVertices();
    long[] edges = new long[vertex.length];
    for (int corner = 0; corner < vertex.length; corner++) {
      long from = vertex[corner];
      long to = vertex[corner % 3 == 2 ? corner - 2 : corner + 1];
      // Sorting brings an edge's uses together; the last bit keeps their direction.
      edges[corner] = (Math.min(from, to) << 32) | (Math.max(from, to) << 1) | (from < to ? 1 : 0);
    }
    Arrays.sort(edges);
    int next = 0;
    while (next < edges.length) {
      long edge = edges[next];
      int balance = 0;
      for (; next < edges.length && edges[next] >> 1 == edge >> 1; next++) {
        balance += (edges[next] & 1) == 1 ? 1 : -1;
      }
      int low = (int) (edge >> 32);
      int high = (int) edge >> 1;
      if (low != high && balance != 0) {
        oriented = false;
        if (balance % 2 != 0) {
          openEdges.add(
              balance > 0 ? new Holes.OpenEdge(low, high) : new Holes.OpenEdge(high, low));
        }
      }
    }
  }

  /** For each corner, the first corner at the same point. */
  private int[] numberVertices() {
    Map<Point, Integer> first = new HashMap<>();
    int[] vertex = new int[corners.length / 3];
    for (int i = 0; i < vertex.length; i++) {
      Point point = new Point(corners[3 * i], corners[3 * i + 1], corners[3 * i + 2]);
      Integer earlier = first.putIfAbsent(point, i);
      vertex[i] = earlier == null ? i : earlier;
    }
    return vertex;
  }

  /** Gives each run of nearly equal coordinates the lowest of its values. */
  private void weld() {
    double gap = WELD * Math.max(extent(0), Math.max(extent(1), extent(2)));
    for (int axis = 0; axis < 3; axis++) {
      double[] sorted = new double[corners.length / 3];
      for (int i = 0; i < sorted.length; i++) {
        sorted[i] = corners[3 * i + axis];
      }
      Arrays.sort(sorted);
      double[] welded = sorted.clone();
      for (int i = 1; i < sorted.length; i++) {
        welded[i] = sorted[i] - sorted[i - 1] <= gap ? welded[i - 1] : sorted[i];
      }
      for (int i = axis; i < corners.length; i += 3) {
        corners[i] = welded[Arrays.binarySearch(sorted, corners[i])];
      }
    }
  }
}
