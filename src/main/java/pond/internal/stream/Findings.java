package pond.internal.stream;

import java.util.Arrays;

/** What one thread has seen in the cells that it made. */
public final class Findings {
  private long[] failures = new long[16];
  private int failureCount;
  private long caught;
  private double pace;

  /** The most cells that a particle crosses in unit time, since the last call. */
  public double takePace() {
    double most = pace;
    pace = 0;
    return most;
  }

  /** The cells that the safety net has caught since the last call. */
  public long takeCaught() {
    long count = caught;
    caught = 0;
    return count;
  }

  public boolean hasFailures() {
    return failureCount > 0;
  }

  /** The codes of the {@link Failure}s since the last call. */
  public long[] takeFailures() {
    long[] taken = Arrays.copyOf(failures, failureCount);
    failureCount = 0;
    return taken;
  }

  void notePace(double value) {
    pace = Math.max(pace, value);
  }

  void noteCaught(long count) {
    caught += count;
  }

  void noteFailure(long code) {
    if (failureCount == failures.length) {
      failures = Arrays.copyOf(failures, 2 * failureCount);
    }
    failures[failureCount++] = code;
  }
}
