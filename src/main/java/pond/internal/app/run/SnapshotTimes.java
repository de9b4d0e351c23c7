package pond.internal.app.run;

import java.math.BigDecimal;
import java.util.OptionalDouble;

/** The times at which a run takes snapshots: the multiples of an interval, and the end. */
record SnapshotTimes(OptionalDouble every, double end) {
  /** Times within this share of the interval are one, as are three times "1/3" and 1. */
  private static final double SAME = 1e-9;

  /** How many whole intervals a time has reached. */
  static long passed(double time, double interval) {
    return (long) Math.floor(time / interval + SAME);
  }

  /** The first snapshot time after a time. It depends on nothing that a resumed run lacks. */
  double after(double time) {
    if (every.isEmpty()) {
      return end;
    }
    double interval = every.getAsDouble();
    long count = passed(time, interval) + 1;
    // In decimal, so that three times 0.1 is the 0.3 that the user means.
    double next = BigDecimal.valueOf(interval).multiply(BigDecimal.valueOf(count)).doubleValue();
    return next < end - SAME * interval ? next : end;
  }
}
