package pond.internal.app.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import pond.internal.app.speed.Meter;
import pond.internal.app.speed.Trial;
import pond.internal.app.speed.Work;
import pond.internal.io.casefile.CaseFile;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.DivergedException;
import pond.model.Execution;

/** {@code pond bench}. */
@Command(
    name = "bench",
    description = "Measure this machine's rates by kernel and scheme, or that of one case.")
final class BenchCommand extends Subcommand {
  /** In units of the measurement's time. */
  private static final double LONGEST_WARM_UP = 60;

  @ArgGroup(exclusive = false)
  private @Nullable CaseArguments arguments;

  @Mixin private ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description =
          "How long to measure each rate. Warm-up is allowed in proportion. Default: 0.5.")
  private double seconds = 0.5;

  @Override
  public Integer call() {
    if (!(seconds > 0 && Double.isFinite(seconds))) {
      throw new UsageException(
          "--seconds must be a positive number, not " + Units.number(seconds) + ".");
    }
    VectorModule.load();
    if (arguments != null) {
      return arguments.readAnd(this::measure);
    }
    int most = Math.min(threads.count(), Execution.defaults().threads());
    new BenchTable(out(), most, seconds).print(Trial.survey(most));
    return ExitCode.DONE;
  }

  private int measure(CaseFile file) {
    Case setup = file.setup();
    Memory.require(setup.grid().cellCount(), Solver.bytesNeeded(setup));
    Execution execution =
        Execution.defaults().withThreads(threads.count()).with(Execution.Kernels.VECTOR);
    try (Stepper stepper = Solver.start(setup, execution, false)) {
      Meter meter = new Meter(stepper);
      if (!meter.warmUp(LONGEST_WARM_UP * seconds)) {
        err().println("pond: warning: the JIT had not settled; the rate may be too low.");
      }
      double rate = meter.rate(seconds);
      out().println("Grid:     " + setup.grid());
      out().println("Scheme:   " + setup.scheme());
      out().println("Kernels:  " + stepper.kernels());
      out().println("Threads:  " + stepper.threads());
      out().println("Memory:   " + Units.number(Work.of(setup).bytes()) + " bytes a cell");
      out().println("Rate:     " + Units.number(1e-6 * rate) + " million updates a second");
      return ExitCode.DONE;
    } catch (DivergedException e) {
      err().println("pond: the flow diverged: " + e.getMessage());
      return ExitCode.DIVERGED;
    }
  }
}
