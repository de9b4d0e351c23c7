package pond.internal.io.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The holes of a surface, each with the fan of triangles from its middle that would close it. */
final class Holes {
  /** An edge that lacks a neighbouring triangle, as the numbers of its two corners. */
  record OpenEdge(int from, int to) {}

  /** The largest share of the surface's area that one hole may have, and that all may have. */
  private static final double EACH = 0.02;

  private static final double ALL = 0.1;

  private final double[] corners;
  private final double[] patched;
  private final int count;
  private final int edges;
  private double share;
  private double largest = -1;
  private double[] place = new double[3];
  private boolean eachSmall = true;

  Holes(double[] corners, List<OpenEdge> open) {
    this.corners = corners;
    edges = open.size();
    patched = Arrays.copyOf(corners, corners.length + 9 * edges);
    List<List<OpenEdge>> rims = rims(open);
    count = rims.size();
    double surface = area(0, corners.length);
    int end = corners.length;
    for (List<OpenEdge> rim : rims) {
      double[] middle = middle(rim);
      int start = end;
      for (OpenEdge edge : rim) {
        System.arraycopy(corners, 3 * edge.to(), patched, end, 3);
        System.arraycopy(corners, 3 * edge.from(), patched, end + 3, 3);
        System.arraycopy(middle, 0, patched, end + 6, 3);
        end += 9;
      }
      double own = area(start, end) / surface;
      share += own;
      // One missing triangle leaves no doubt about the shape, even in a coarse mesh.
      eachSmall &= own <= EACH || rim.size() == 3;
      if (own > largest) {
        largest = own;
        place = middle;
      }
    }
  }

  /** The surface with its holes closed, if they are small enough to leave the shape in no doubt. */
  double[] closed() throws StlException {
    if (!eachSmall || !(share <= ALL)) {
      throw new StlException(
          ("the surface is not watertight: "
                  + edges
                  + " edges lack a neighbouring triangle, around ")
              + (describe() + "; that is too much to guess, so close it in a mesh editor"));
    }
    return patched;
  }

  String describe() {
    return String.format(
        Locale.ROOT,
        "%s %.2g%% of the surface's area, %sat (%.6g, %.6g, %.6g)",
        count == 1 ? "a hole of" : count + " holes of together",
        100 * share,
        count == 1 ? "" : "the largest ",
        place[0],
        place[1],
        place[2]);
  }

  /** Follows the edges around each hole. Every corner has an even number, so each walk closes. */
  private static List<List<OpenEdge>> rims(List<OpenEdge> open) {
    Map<Integer, Deque<OpenEdge>> unwalked = new HashMap<>();
    for (OpenEdge edge : open) {
      unwalked.computeIfAbsent(edge.from(), _ -> new ArrayDeque<>(2)).addFirst(edge);
      unwalked.computeIfAbsent(edge.to(), _ -> new ArrayDeque<>(2)).addLast(edge);
    }
    List<List<OpenEdge>> rims = new ArrayList<>();
    List<OpenEdge> walk = new ArrayList<>();
    for (OpenEdge start : open) {
      Map<Integer, Integer> stepFrom = new HashMap<>();
      int at = start.from();
      while (!Objects.requireNonNull(unwalked.get(at)).isEmpty()) {
        OpenEdge edge = unwalked.get(at).removeFirst();
        stepFrom.put(at, walk.size());
        walk.add(edge);
        at = edge.from() == at ? edge.to() : edge.from();
        Objects.requireNonNull(unwalked.get(at)).remove(edge);
        Integer earlier = stepFrom.get(at);
        if (earlier != null) {
          // Back at a corner of the walk, which parts holes that touch there.
          List<OpenEdge> rim = walk.subList(earlier, walk.size());
          rims.add(List.copyOf(rim));
          rim.forEach(step -> stepFrom.keySet().removeAll(List.of(step.from(), step.to())));
          rim.clear();
        }
      }
    }
    return rims;
  }

  private double[] middle(List<OpenEdge> rim) {
    double[] middle = new double[3];
    Arrays.setAll(
        middle,
        axis ->
            rim.stream()
                    .mapToDouble(e -> corners[3 * e.from() + axis] + corners[3 * e.to() + axis])
                    .sum()
                / (2 * rim.size()));
    return middle;
  }

  private double area(int start, int end) {
    double sum = 0;
    for (int at = start; at < end; at += 9) {
      double squares = 0;
      for (int a = 0; a < 3; a++) {
        int b = (a + 1) % 3;
        double cross = side(at, 1, a) * side(at, 2, b) - side(at, 1, b) * side(at, 2, a);
        squares += cross * cross;
      }
      sum += Math.sqrt(squares) / 2;
    }
    return sum;
  }

  private double side(int triangle, int corner, int axis) {
    return patched[triangle + 3 * corner + axis] - patched[triangle + axis];
  }
}
