package pond.internal.app.speed;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.Execution;

/** Times steps, once the JIT has done with them, and measures their memory. */
public final class Meter {
  /** Warm-up ends with a spell this long in which nothing is compiled or boxed. */
  private static final double QUIET_SECONDS = 0.3;

  private static final long QUIET_COMPILER_MILLIS = 15;

  /** A single boxed vector for each vector of cells would be several times this. */
  private static final double QUIET_BYTES_AN_UPDATE = 1;

  private final Runnable step;
  private final LongSupplier cells;
  private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
  private final @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();

  public Meter(Stepper stepper) {
    this(() -> stepper.step(Double.POSITIVE_INFINITY), stepper::cells);
  }

  /** For any work that updates this many cells. */
  public Meter(Runnable step, long cells) {
    this(step, () -> cells);
  }

  private Meter(Runnable step, LongSupplier cells) {
    this.step = step;
    this.cells = cells;
  }

  /** Steps until the JIT has settled, or the time is up. Returns whether it has settled. */
  public boolean warmUp(double mostSeconds) {
    long start = System.nanoTime();
    while (secondsSince(start) < mostSeconds) {
      long compiled = compilerMillis();
      long allocated = threads.getTotalThreadAllocatedBytes();
      double updates = stepFor(Math.min(QUIET_SECONDS, mostSeconds));
      if (compilerMillis() - compiled <= QUIET_COMPILER_MILLIS
          && threads.getTotalThreadAllocatedBytes() - allocated < QUIET_BYTES_AN_UPDATE * updates) {
        return true;
      }
    }
    return false;
  }

  /** Cell updates a second, over whole steps that take at least this long. */
  public double rate(double seconds) {
    long start = System.nanoTime();
    return stepFor(seconds) / secondsSince(start);
  }

  /**
   * The heap that a case holds after a step on one thread, for each cell. Nothing else may run in
   * this JVM meanwhile.
   */
  public static double bytesHeld(Case setup) {
    long before = liveBytes();
    try (Stepper stepper = Solver.start(setup, Execution.defaults().withThreads(1), false)) {
      stepper.step(setup.endTime());
      return (double) (liveBytes() - before) / (double) setup.grid().cellCount();
    }
  }

  private static long liveBytes() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    // The serial collector leaves dead objects in place in all but every fourth full collection.
    long least = Long.MAX_VALUE;
    for (int n = 0; n < 4; n++) {
      memory.gc();
      least = Math.min(least, memory.getHeapMemoryUsage().getUsed());
    }
    return least;
  }

  static double secondsSince(long nanoTime) {
    return 1e-9 * (System.nanoTime() - nanoTime);
  }

  /** Returns the number of cell updates. */
  private double stepFor(double seconds) {
    long start = System.nanoTime();
    double updates = 0;
    do {
      step.run();
      updates += (double) cells.getAsLong();
    } while (secondsSince(start) < seconds);
    return updates;
  }

  private long compilerMillis() {
    return compiler == null ? 0 : compiler.getTotalCompilationTime();
  }
}
