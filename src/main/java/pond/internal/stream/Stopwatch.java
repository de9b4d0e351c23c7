package pond.internal.stream;

/** One thread's time by phase. While it is off, it never reads the clock. */
public final class Stopwatch {
  private final boolean on;
  private final long[] nanos = new long[Phase.values().length];
  private long last;

  Stopwatch(boolean on) {
    this.on = on;
  }

  public void start() {
    if (on) {
      last = System.nanoTime();
    }
  }

  /** Charges a phase with the time since the start or the last lap. */
  public void lap(Phase phase) {
    if (on) {
      long now = System.nanoTime();
      nanos[phase.ordinal()] += now - last;
      last = now;
    }
  }

  public double seconds(Phase phase) {
    return 1e-9 * nanos[phase.ordinal()];
  }
}
