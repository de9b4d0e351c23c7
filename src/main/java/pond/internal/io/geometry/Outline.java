package pond.internal.io.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The inside of a simple polygon in the x-y plane. Any number of threads may ask at once.
 *
 * <p>A query counts the edges above the point. Strips across x list the edges that reach into them,
 * so that only a few are tried.
 */
public final class Outline implements BodyShape {
  private static final int ENTRIES_PER_EDGE = 8;

  private final double[] xs;
  private final double[] ys;
  private final List<String> warnings;
  private final double left;
  private final double right;
  private final double bottom;
  private final double top;
  private final double stripsPerLength;

  /** For each strip, x and y of the left end and then of the right end of each of its edges. */
  private final double[][] strips;

  Outline(double[] xs, double[] ys, List<String> warnings) {
    this.xs = xs;
    this.ys = ys;
    this.warnings = List.copyOf(warnings);
    left = Arrays.stream(xs).min().orElseThrow();
    right = Arrays.stream(xs).max().orElseThrow();
    bottom = Arrays.stream(ys).min().orElseThrow();
    top = Arrays.stream(ys).max().orElseThrow();
    double passes = 0;
    for (int i = 0; i < xs.length; i++) {
      passes += Math.abs(xs[next(i)] - xs[i]) / (right - left);
    }
    // An outline that runs to and fro gets fewer strips, which keeps the index in proportion.
    strips = new double[Math.max(1, (int) (ENTRIES_PER_EDGE * xs.length / passes))][];
    stripsPerLength = strips.length / (right - left);
    fillStrips();
  }

  private void fillStrips() {
    int[] sizes = new int[strips.length];
    for (int i = 0; i < xs.length; i++) {
      double[] edge = edge(i);
      for (int strip = strip(edge[0]); strip <= strip(edge[2]); strip++) {
        sizes[strip] += edge.length;
      }
    }
    Arrays.setAll(strips, strip -> new double[sizes[strip]]);
    for (int i = 0; i < xs.length; i++) {
      double[] edge = edge(i);
      for (int strip = strip(edge[0]); strip <= strip(edge[2]); strip++) {
        sizes[strip] -= edge.length;
        System.arraycopy(edge, 0, strips[strip], sizes[strip], edge.length);
      }
    }
  }

  @Override
  public boolean contains(double x, double y, double z) {
    if (!(x > left && x < right && y > bottom && y < top)) {
      return false;
    }
    double px = Solid.outward(x, left, right);
    double py = Solid.outward(y, bottom, top);
    double[] edges = strips[strip(px)];
    boolean inside = false;
    for (int i = 0; i < edges.length; i += 4) {
      if (edges[i] <= px && px < edges[i + 2]) {
        double share = (px - edges[i]) / (edges[i + 2] - edges[i]);
        inside ^= edges[i + 1] + share * (edges[i + 3] - edges[i + 1]) > py;
      }
    }
    return inside;
  }

  @Override
  public void forEachCorner(Consumer<double[]> visitor) {
    for (int i = 0; i < xs.length; i++) {
      visitor.accept(new double[] {xs[i], ys[i], 0});
    }
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  private double[] edge(int from) {
    int to = next(from);
    return xs[from] <= xs[to]
        ? new double[] {xs[from], ys[from], xs[to], ys[to]}
        : new double[] {xs[to], ys[to], xs[from], ys[from]};
  }

  private int next(int corner) {
    return (corner + 1) % xs.length;
  }

  private int strip(double x) {
    return Math.clamp((long) ((x - left) * stripsPerLength), 0, strips.length - 1);
  }
}
