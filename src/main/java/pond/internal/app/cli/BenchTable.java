package pond.internal.app.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import pond.internal.app.speed.Ceilings;
import pond.internal.app.speed.Trial;
import pond.internal.simd.kernel.KernelProvider;
import pond.model.Scheme;

/** This machine's rates beside its ceilings, printed row by row as they are measured. */
record BenchTable(PrintWriter out, int threads, double seconds) {
  /** The whole table's time, in units of one measurement's. */
  private static final double BUDGET = 108;

  /** A measurement's time with the start of its grid, in the same units. */
  private static final double MEASURING = 2;

  void print(List<Trial> trials) {
    long start = System.nanoTime();
    KernelProvider.describeMachine().forEach(out::println);
    Ceilings one = measureCeilings(1);
    Ceilings all = threads == 1 ? one : measureCeilings(threads);
    out.println();
    row(
        "Lattice",
        "Split",
        "Streaming",
        "Kernels",
        "Threads",
        "Rate",
        "FLOP",
        "Peak",
        "Bytes",
        "Memory");
    boolean allWarm = true;
    for (int n = 0; n < trials.size(); n++) {
      Trial trial = trials.get(n);
      double left = BUDGET * seconds - 1e-9 * (System.nanoTime() - start);
      int rowsLeft = trials.size() - n;
      // Most rows need less than an even share of the time, so any one may take twice that.
      double warmUp = (left - rowsLeft * MEASURING * seconds) * Math.min(1, 2.0 / rowsLeft);
      Trial.Result result = trial.run(warmUp, seconds);
      print(trial, result, trial.threads() == 1 ? one : all);
      allWarm &= result.warm();
    }
    out.println();
    out.println("Rate: million cell updates a second. FLOP, Bytes: the work of one update.");
    out.println("Peak, Memory: the share of the measured arithmetic peak, and of the bandwidth.");
    if (!allWarm) {
      out.println("* The JIT had not settled, so this may be too low. Try a larger --seconds.");
    }
  }

  private Ceilings measureCeilings(int count) {
    Ceilings ceilings = Ceilings.measure(count, seconds / 2);
    out.println(
        (count == 1 ? "one thread" : count + " threads")
            + (": peak " + known("%.1f", 1e-9 * ceilings.flops()) + " GFLOP/s")
            + (", bandwidth " + known("%.1f", 1e-9 * ceilings.bandwidth()) + " GB/s"));
    return ceilings;
  }

  private void print(Trial trial, Trial.Result result, Ceilings ceilings) {
    Scheme scheme = trial.scheme();
    boolean lagrange = scheme.streaming() == Scheme.Streaming.LAGRANGE;
    row(
        scheme.streaming() == Scheme.Streaming.UPWIND5
            ? scheme.lattice().dimensions() + "-D"
            : scheme.lattice(),
        scheme.energy().key(),
        scheme.streaming().key() + (lagrange ? ", " + scheme.lanes().key() : ""),
        result.vector() ? "vector" : "scalar",
        trial.threads(),
        (result.warm() ? "" : "*") + known("%.2f", 1e-6 * result.rate()),
        known("%.0f", result.work().flops()),
        known("%.0f%%", 100 * result.rate() * result.work().flops() / ceilings.flops()),
        known("%.0f", result.work().bytes()),
        known("%.0f%%", 100 * result.rate() * result.work().bytes() / ceilings.bandwidth()));
  }

  private void row(Object... cells) {
    out.printf(Locale.ROOT, "%-7s  %-17s  %-20s  %-7s  %7s  %7s  %5s  %5s  %5s  %6s%n", cells);
  }

  private static String known(String format, double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
  }
}
