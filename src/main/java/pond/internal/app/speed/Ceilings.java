package pond.internal.app.speed;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import pond.internal.parallel.ThreadPool;
import pond.internal.simd.kernel.KernelProvider;
import pond.internal.simd.kernel.PeakLoop;

/**
 * The most that some threads of this machine can do, as measured.
 *
 * @param flops floating-point operations a second; NaN if vector code was not compiled
 * @param bandwidth bytes read and written a second, in copying arrays that no cache holds
 */
public record Ceilings(double flops, double bandwidth) {
  private static final double LONGEST_WARM_UP = 10;
  private static final long COPIED_BYTES = 256L << 20;

  /** A copy of this many doubles is short enough to go through the cache, as a step's rows do. */
  private static final int PIECE = 512;

  /** Takes the best of the tries that fit in this time, for each of the two. */
  public static Ceilings measure(int threads, double seconds) {
    long bytes = Math.min(COPIED_BYTES, Runtime.getRuntime().maxMemory() / 4);
    double[][] arrays = new double[2 * threads][(int) (bytes / Double.BYTES / threads)];
    // Pages that were never written might all be the same page.
    Arrays.stream(arrays).forEach(array -> Arrays.fill(array, 1));
    try (ThreadPool pool = new ThreadPool(threads)) {
      return new Ceilings(
          KernelProvider.fastest().isVector() ? peak(pool, seconds) : Double.NaN,
          best(pool, seconds, n -> copy(arrays[2 * n], arrays[2 * n + 1])));
    }
  }

  private static double peak(ThreadPool pool, double seconds) {
    // Uncompiled, the loop is hundreds of times slower, and no ceiling at all.
    boolean compiled = new Meter(PeakLoop::run, PeakLoop.VECTORS).warmUp(LONGEST_WARM_UP);
    return compiled ? best(pool, seconds, _ -> PeakLoop.run()) : Double.NaN;
  }

  private static double best(ThreadPool pool, double seconds, IntToDoubleFunction work) {
    double[] done = new double[pool.size()];
    double best = 0;
    long first = System.nanoTime();
    do {
      long start = System.nanoTime();
      pool.run(pool.size(), (_, n) -> done[n] = work.applyAsDouble(n));
      double elapsed = Meter.secondsSince(start);
      best = Math.max(best, Arrays.stream(done).sum() / elapsed);
    } while (Meter.secondsSince(first) < seconds);
    return best;
  }

  private static double copy(double[] from, double[] to) {
    for (int at = 0; at < from.length; at += PIECE) {
      System.arraycopy(from, at, to, at, Math.min(PIECE, from.length - at));
    }
    return 2.0 * Double.BYTES * from.length;
  }
}
