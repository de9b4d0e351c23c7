package pond.internal.io.geometry;

import java.awt.geom.Line2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import pond.internal.io.geometry.PointTable.Row;
import pond.internal.io.text.SavedText;

/** Reads outlines: aerofoils in Selig's or Lednicer's order, and any polygon's corners in turn. */
public final class OutlineReader {
  /** The most points in a file. */
  public static final int MOST_POINTS = 100_000;

  private static final int LARGEST_FILE = 1 << 24;

  /** Points this close, relative to the outline's size, differ only by round-off. */
  private static final double SAME = 1e-9;

  /** The share of the size over which a cusp's two sides may be rounded to the same points. */
  private static final double CUSP = 0.02;

  private record Edge(Row from, Row to) {
    /** Measured along a slanting line, on which the edges of a straight side do not pile up. */
    double start() {
      return Math.min(from.x(), to.x()) + 0.618 * Math.min(from.y(), to.y());
    }

    double end() {
      return Math.max(from.x(), to.x()) + 0.618 * Math.max(from.y(), to.y());
    }

    boolean meets(Edge other) {
      return !to.equals(other.from)
          && !from.equals(other.to)
          && Line2D.linesIntersect(
              from.x(),
              from.y(),
              to.x(),
              to.y(),
              other.from.x(),
              other.from.y(),
              other.to.x(),
              other.to.y())
          && overlap(from.x(), to.x(), other.from.x(), other.to.x())
          && overlap(from.y(), to.y(), other.from.y(), other.to.y());
    }

    private static boolean overlap(double a, double b, double c, double d) {
      return Math.max(a, b) >= Math.min(c, d) && Math.max(c, d) >= Math.min(a, b);
    }

    String lines() {
      return "from line " + from.line() + " to line " + to.line();
    }
  }

  private OutlineReader() {}

  /** Reads the body within a file's outline. A refusal names the line, but not the file. */
  public static Outline read(Path file) throws IOException {
    if (Files.size(file) > LARGEST_FILE) {
      throw new IOException("it is larger than the limit of " + LARGEST_FILE + " bytes");
    }
    return parse(SavedText.decode(Files.readAllBytes(file)));
  }

  static Outline parse(String text) throws IOException {
    if (text.indexOf('\0') >= 0) {
      throw new IOException("it is not a text file; save the points as CSV, with x and y columns");
    }
    List<Row> rows = PointTable.parse(text);
    if (rows.isEmpty()) {
      throw new IOException(
          ("line " + Math.max(1, text.lines().count()) + ": the file ends without any points,")
              + " so the outline is empty; write x and y of one point on each line");
    }
    if (rows.size() > MOST_POINTS) {
      throw new IOException("it has more than the limit of " + MOST_POINTS + " points");
    }
    List<Row> corners = distinct(inTurn(rows));
    List<Edge> edges =
        IntStream.range(0, corners.size())
            .mapToObj(i -> new Edge(corners.get(i), corners.get((i + 1) % corners.size())))
            .toList();
    if (isFlat(corners)) {
      throw new IOException(
          ("lines " + rows.getFirst().line() + " to " + rows.getLast().line())
              + ": the outline is empty; it needs three points that are not in a straight line");
    }
    requireSimple(edges);
    return new Outline(
        corners.stream().mapToDouble(Row::x).toArray(),
        corners.stream().mapToDouble(Row::y).toArray(),
        isClosed(rows) ? List.of() : gapWarnings(edges, size(corners)));
  }

  /** Lednicer's files count the points of each surface, then list both from the leading edge. */
  private static List<Row> inTurn(List<Row> rows) throws IOException {
    Row counts = rows.getFirst();
    List<Row> points = rows.subList(1, rows.size());
    if (counts.x() < 2 || counts.y() < 2 || counts.x() % 1 != 0 || counts.y() % 1 != 0) {
      return rows;
    }
    if (counts.x() + counts.y() == points.size()) {
      List<Row> upper = points.subList(0, (int) counts.x());
      List<Row> lower = points.subList(upper.size(), points.size());
      if (upper.getFirst().distance(lower.getFirst()) <= CUSP * size(points)) {
        List<Row> around = new ArrayList<>(upper.reversed());
        around.addAll(lower);
        return around;
      }
    }
    if (points.size() > 4 && points.stream().allMatch(p -> Math.hypot(p.x(), p.y()) < 1.1)) {
      if (counts.x() + counts.y() == points.size() && isClosed(points)) {
        return points;
      }
      throw new IOException(
          String.format(
              Locale.ROOT,
              "line %d: as Lednicer's counts, this promises %.0f and %.0f points, each from the"
                  + " leading edge, but the %d that follow do not fit",
              counts.line(),
              counts.x(),
              counts.y(),
              points.size()));
    }
    return rows;
  }

  private static boolean isClosed(List<Row> rows) {
    return rows.getFirst().distance(rows.getLast()) <= SAME * size(rows);
  }

  /** Drops repeated points, and the tip of a trailing edge that rounding left no thickness. */
  private static List<Row> distinct(List<Row> rows) {
    double size = size(rows);
    List<Row> kept = new ArrayList<>();
    for (Row row : rows) {
      if (kept.isEmpty() || row.distance(kept.getLast()) > SAME * size) {
        kept.add(row);
      }
    }
    int first = 0;
    int end = kept.size();
    while (end - first > 2
        && kept.get(first).distance(kept.get(end - 1)) <= SAME * size
        && kept.get(first).distance(kept.getFirst()) <= CUSP * size) {
      first++;
      end--;
    }
    return kept.subList(Math.max(0, first - 1), end);
  }

  private static boolean isFlat(List<Row> corners) {
    Row a = corners.getFirst();
    Row b = corners.stream().max(Comparator.comparingDouble(a::distance)).orElseThrow();
    double gap = SAME * a.distance(b);
    return gap == 0
        || corners.stream()
            .allMatch(
                p ->
                    Math.abs((b.x() - a.x()) * (p.y() - a.y()) - (b.y() - a.y()) * (p.x() - a.x()))
                        <= gap * a.distance(b));
  }

  private static void requireSimple(List<Edge> edges) throws IOException {
    List<Edge> sorted = edges.stream().sorted(Comparator.comparingDouble(Edge::start)).toList();
    for (int i = 0; i < sorted.size(); i++) {
      Edge edge = sorted.get(i);
      for (int j = i + 1; j < sorted.size() && sorted.get(j).start() <= edge.end(); j++) {
        if (edge.meets(sorted.get(j))) {
          throw new IOException(
              ("the outline crosses or touches itself: the edge " + edge.lines() + " meets that ")
                  + (sorted.get(j).lines() + "; list the points of one body in turn around it"));
        }
      }
    }
  }

  /** A file that was cut short, or that holds one surface, ends far from its start. */
  private static List<String> gapWarnings(List<Edge> edges, double size) {
    Edge closing = edges.getLast();
    double gap = closing.from().distance(closing.to());
    boolean standsOut =
        edges.subList(0, edges.size() - 1).stream()
            .allMatch(edge -> 3 * edge.from().distance(edge.to()) < gap);
    return standsOut && gap > size / 4
        ? List.of(
            ("the outline is open, so a straight edge " + closing.lines() + " closes it;")
                + " if that is meant, repeat the first point at the end")
        : List.of();
  }

  private static double size(List<Row> rows) {
    return rows.stream().mapToDouble(row -> row.distance(rows.getFirst())).max().orElse(0);
  }
}
