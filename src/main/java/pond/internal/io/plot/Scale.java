package pond.internal.io.plot;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The range of an axis or colour bar, which is linear or logarithmic. */
public record Scale(double low, double high, boolean logarithmic) {
  /** Values that span more than this factor hide their low end on a linear scale. */
  private static final double WIDE = 50;

  /** A relative spread below this is round-off, and is drawn as a constant. */
  private static final double FLAT = 1e-11;

  /** Checks that the range is not empty. */
  public Scale {
    if (!(low < high && Double.isFinite(high - low)) || (logarithmic && low <= 0)) {
      throw new IllegalArgumentException("no scale runs from " + low + " to " + high);
    }
  }

  /** The scale that just holds those of the values that it can show. */
  public static Scale around(DoubleStream values, boolean logarithmic) {
    DoubleSummaryStatistics range =
        values.filter(v -> Double.isFinite(v) && (v > 0 || !logarithmic)).summaryStatistics();
    double low = range.getCount() > 0 ? range.getMin() : 1;
    double high = range.getCount() > 0 ? range.getMax() : 1;
    if (high - low > FLAT * Math.abs(high)) {
      return new Scale(low, high, logarithmic);
    }
    double margin = Math.abs(high) / 10;
    return margin == 0
        ? new Scale(0, 1, false)
        : new Scale(low - margin, high + margin, logarithmic);
  }

  /** This scale, made logarithmic if it is positive and wide. */
  public Scale logarithmicIfWide() {
    return new Scale(low, high, logarithmic || (low > 0 && high > WIDE * low));
  }

  /** This scale with a share of its length added at each end. */
  Scale padded(double share) {
    double margin = share * (position(high) - position(low));
    return logarithmic
        ? new Scale(low / Math.pow(10, margin), high * Math.pow(10, margin), true)
        : new Scale(low - margin, high + margin, false);
  }

  /** A coordinate in which the scale is linear; NaN for a value that has none. */
  double position(double value) {
    double position = logarithmic ? Math.log10(value) : value;
    return Double.isFinite(position) ? position : Double.NaN;
  }
}
