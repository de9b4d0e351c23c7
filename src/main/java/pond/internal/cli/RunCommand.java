package pond.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import pond.internal.casefile.CaseFile;
import pond.internal.run.Outcome;
import pond.internal.run.Run;
import pond.internal.run.RunRequest;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.Execution;

/** {@code pond run}. */
@Command(name = "run", description = "Run a case, and write its fields, plots and history.")
final class RunCommand extends Subcommand {
  @Mixin private CaseArguments arguments = new CaseArguments();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for results. Default: a new one under out/.")
  private @Nullable Path folder;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use. Default: one for each core.")
  private int threads = Execution.defaults().threads();

  @Option(
      names = "--kernels",
      paramLabel = "auto|vector|scalar",
      description = "Which kernels to run; all give the same bits. Default: auto.")
  private Execution.Kernels kernels = Execution.Kernels.AUTO;

  @Option(names = "--quiet", description = "Print only warnings and errors.")
  private boolean quiet;

  @Option(names = "--force", description = "Replace the results that are in the --out folder.")
  private boolean force;

  @Option(names = "--resume", description = "Go on from the checkpoint in the --out folder.")
  private boolean resume;

  @Option(names = "--profile", description = "Print the time that each phase of the step took.")
  private boolean profile;

  @Override
  public Integer call() {
    RunRequest.Mode mode = mode();
    Execution execution = execution();
    return arguments.readAnd(file -> run(file, mode, execution));
  }

  private int run(CaseFile file, RunRequest.Mode mode, Execution execution) {
    RunRequest request =
        new RunRequest(
            file.name(),
            file.output(),
            file.resolvedToml(),
            file.inputs(),
            Optional.ofNullable(folder),
            mode,
            Version.number());
    RunReport report = new RunReport(err(), quiet);
    file.setup().warnings().forEach(report::warn);
    Run run = new Run(request, report);
    try (var _ = new StopOnSignal(run::requestStop);
        report) {
      Outcome outcome = run.execute(() -> start(file.setup(), execution));
      report.ended(outcome);
      report.printProfile(out());
      return ExitCode.of(outcome.status());
    }
  }

  /** The one place where a run gets its stepper. */
  private Stepper start(Case setup, Execution execution) {
    Memory.require(setup.grid().cellCount(), Solver.bytesNeeded(setup));
    return Solver.start(setup, execution, profile);
  }

  private Execution execution() {
    if (threads < 1) {
      throw new Refusal("--threads must be at least 1, not " + threads + ".");
    }
    if (kernels != Execution.Kernels.SCALAR) {
      VectorModule.load();
    }
    return Execution.defaults().withThreads(threads).with(kernels);
  }

  private RunRequest.Mode mode() {
    if (force && resume) {
      throw new Refusal("--force removes the results that --resume goes on from. Choose one.");
    }
    if (resume && folder == null) {
      throw new Refusal("--resume needs --out, with the folder of the run to go on with.");
    }
    if (resume) {
      return RunRequest.Mode.RESUME;
    }
    return force ? RunRequest.Mode.FORCE : RunRequest.Mode.NEW;
  }
}
