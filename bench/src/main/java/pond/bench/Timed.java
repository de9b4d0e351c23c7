package pond.bench;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import pond.internal.app.speed.Meter;
import pond.internal.simd.kernel.KernelProvider;
import pond.model.Execution.Kernels;
import pond.model.Scheme;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lattice;

/** The settings and parameters that all benchmarks share. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 8, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public abstract class Timed {
  private static final double LONGEST_WARM_UP = 120;

  @Param("vector")
  public String kernels;

  /** Upwind5 takes no other than the default. */
  @Param("default")
  public String lattice;

  @Param("total")
  public String split;

  final Scheme scheme(int dimensions) {
    Scheme scheme = Scheme.defaults(dimensions).with(choice(Energy.class, split));
    return lattice.equals("default") ? scheme : scheme.with(choice(Lattice.class, lattice));
  }

  /** A score must never pass for a vector kernel's if the scalar twin stood in. */
  final KernelProvider provider() {
    if (choice(Kernels.class, kernels) == Kernels.SCALAR) {
      return KernelProvider.scalar("as asked");
    }
    KernelProvider fastest = KernelProvider.fastest();
    if (!fastest.isVector()) {
      throw new IllegalStateException("no vector kernels: " + fastest.reason());
    }
    return fastest;
  }

  /** How long the JIT takes differs tenfold between kernels, which no fixed warm-up would suit. */
  static void settle(BenchmarkParams run, Meter meter) {
    if (run.getWarmup().getCount() > 0 && !meter.warmUp(LONGEST_WARM_UP)) {
      System.err.println("Warning: the JIT has not settled, or the code allocates.");
    }
  }

  static <E extends Enum<E>> E choice(Class<E> type, String name) {
    return Enum.valueOf(type, name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
