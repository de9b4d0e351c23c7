package pond.internal.io.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Values in equal cells over a rectangle. NaN marks an obstacle. */
public final class Raster {
  /** One side of the rectangle. */
  public record Extent(String label, double low, double high, int cells) {
    double length() {
      return high - low;
    }
  }

  private final String caption;
  private final Extent across;
  private final Extent up;
  private final double[] values;

  /** Wraps values that run across first, from the lower left corner. The caption may be empty. */
  public Raster(String caption, Extent across, Extent up, double[] values) {
    if (values.length != across.cells() * up.cells()) {
      throw new IllegalArgumentException(values.length + " values do not fill the cells");
    }
    this.caption = caption;
    this.across = across;
    this.up = up;
    this.values = values;
  }

  String caption() {
    return caption;
  }

  Extent across() {
    return across;
  }

  Extent up() {
    return up;
  }

  double at(int column, int row) {
    return values[row * across.cells() + column];
  }

  DoubleStream values() {
    return Arrays.stream(values);
  }
}
