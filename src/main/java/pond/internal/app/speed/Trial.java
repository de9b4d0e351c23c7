package pond.internal.app.speed;

import java.util.ArrayList;
import java.util.List;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Execution.Kernels;
import pond.model.Scheme;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lanes;
import pond.model.Scheme.Lattice;
import pond.model.Scheme.Streaming;

/** One way to step the {@link Waves}. */
public record Trial(Scheme scheme, Kernels kernels, int threads) {
  /**
   * How a trial went.
   *
   * @param rate cell updates a second
   * @param warm whether the JIT had settled
   */
  public record Result(double rate, boolean warm, boolean vector, Work work) {}

  /** The default scheme, and then the other streamings with one change at a time. */
  public static List<Trial> survey(int mostThreads) {
    Scheme usual = Scheme.defaults(2);
    Scheme conservative = usual.with(Streaming.CONSERVATIVE);
    Scheme lagrange = usual.with(Streaming.LAGRANGE);
    List<Trial> trials = new ArrayList<>();
    trials.add(new Trial(usual, Kernels.SCALAR, 1));
    trials.add(new Trial(usual, Kernels.VECTOR, 1));
    if (mostThreads > 1) {
      trials.add(new Trial(usual, Kernels.VECTOR, mostThreads));
    }
    for (Scheme scheme :
        List.of(
            Scheme.defaults(3),
            conservative,
            conservative.with(Energy.INTERNAL),
            conservative.with(Energy.NON_TRANSLATIONAL),
            conservative.with(Lattice.D2Q9),
            conservative.with(Lattice.D2Q25),
            lagrange.with(Lanes.CELLS),
            lagrange.with(Lanes.DIRECTIONS),
            conservative.with(Lattice.D3Q64),
            conservative.with(Lattice.D3Q125))) {
      trials.add(new Trial(scheme, Kernels.VECTOR, 1));
    }
    return trials;
  }

  /** Warms up on a small grid, whose steps are short even while they are slow. */
  public Result run(double warmUpSeconds, double seconds) {
    boolean flat = scheme.lattice().dimensions() == 2;
    boolean warm;
    try (Stepper small = start(flat ? Waves.of(scheme, 500, 40) : Waves.of(scheme, 64, 12, 12))) {
      warm = new Meter(small).warmUp(warmUpSeconds);
    }
    Case setup = flat ? Waves.of(scheme, 1000, 500) : Waves.of(scheme, 64, 64, 64);
    try (Stepper large = start(setup)) {
      // The first step touches the memory of the second state.
      large.step(setup.endTime());
      double rate = new Meter(large).rate(seconds);
      return new Result(rate, warm, large.kernels().startsWith("vector"), Work.of(setup));
    }
  }

  private Stepper start(Case setup) {
    return Solver.start(setup, Execution.defaults().withThreads(threads).with(kernels), false);
  }
}
