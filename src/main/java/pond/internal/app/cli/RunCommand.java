package pond.internal.app.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import pond.internal.app.run.Outcome;
import pond.internal.app.run.Run;
import pond.internal.app.run.RunRequest;
import pond.internal.io.casefile.CaseFile;
import pond.internal.io.checkpoint.CheckpointReader;
import pond.internal.io.output.ResultFiles;
import pond.internal.io.output.VtkBlocks;
import pond.internal.io.text.HomeFolder;
import pond.internal.parallel.JobException;
import pond.internal.parallel.Launch;
import pond.internal.parallel.Ranks;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.internal.solver.mpi.MpiJob;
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

  @Mixin private ThreadsOption threads = new ThreadsOption();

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
    return Launch.current().map(this::runAsRank).orElseGet(this::runAlone);
  }

  private int runAlone() {
    RunRequest.Mode mode = mode();
    Execution execution = execution(threads.count());
    return arguments.readAnd(
        earlierStreaming(), file -> run(file, mode, _ -> start(file.setup(), execution)));
  }

  private Stepper start(Case setup, Execution execution) {
    Memory.require(setup.grid().cellCount(), Solver.bytesNeeded(setup));
    return Solver.start(setup, execution, profile);
  }

  private int runAsRank(Launch launch) {
    try {
      MpiJob job = MpiJob.join(launch);
      // A rank that has had a signal must still leave MPI in good order.
      try (var _ = new StopOnSignal(job::requestStop);
          job) {
        return attend(job);
      }
    } catch (JobException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private int attend(MpiJob job) {
    try {
      return job.attend(
          () ->
              arguments.readAnd(
                  job.agreeOn(job.rank() == 0 ? earlierStreaming() : ""),
                  file -> share(file, job)));
    } catch (RuntimeException | Error failure) {
      if (job.rank() > 0) {
        err().println("pond: rank " + job.rank() + " has ended the run:");
      }
      throw failure;
    }
  }

  private int share(CaseFile file, MpiJob job) {
    RunRequest.Mode mode = mode();
    Execution execution = execution(Math.min(threads.count(), job.cores()));
    Case setup = file.setup();
    long cells =
        setup.refinement().isPresent()
            ? setup.grid().cellCount() / job.ranks()
            : job.owned(setup).cells();
    Memory.require(cells, Solver.bytesNeeded(setup, job.rank(), job.ranks()));
    Function<Ranks, Stepper> solver = ranks -> Solver.start(setup, execution, profile, ranks);
    if (job.rank() > 0) {
      job.follow(setup, file.resolvedToml(), solver, new VtkBlocks(file.output().fields()));
      return ExitCode.DONE;
    }
    return run(
        file,
        mode,
        run -> {
          job.onStop(run::requestStop);
          return job.lead(setup, file.resolvedToml(), solver);
        });
  }

  private int run(CaseFile file, RunRequest.Mode mode, Function<Run, Stepper> start) {
    RunRequest request =
        new RunRequest(
            file.name(),
            file.output(),
            file.plots(),
            file.resolvedToml(),
            file.inputs(),
            Optional.ofNullable(folder).map(HomeFolder::expand),
            mode,
            Version.number());
    RunReport report = new RunReport(err(), quiet);
    file.warnings().forEach(report::warn);
    Run run = new Run(request, report);
    try (var _ = new StopOnSignal(run::requestStop);
        report) {
      Outcome outcome = run.execute(() -> start.apply(run));
      report.ended(outcome);
      report.printProfile(out());
      return ExitCode.of(outcome.status());
    }
  }

  private String earlierStreaming() {
    return resume && folder != null
        ? CheckpointReader.streaming(HomeFolder.expand(folder).resolve(ResultFiles.CHECKPOINT))
        : "";
  }

  private Execution execution(int mostThreads) {
    if (kernels != Execution.Kernels.SCALAR) {
      VectorModule.load();
    }
    return Execution.defaults().withThreads(mostThreads).with(kernels);
  }

  private RunRequest.Mode mode() {
    if (force && resume) {
      throw new UsageException(
          "--force removes the results that --resume goes on from. Choose one.");
    }
    if (resume && folder == null) {
      throw new UsageException("--resume needs --out, with the folder of the run to go on with.");
    }
    if (resume) {
      return RunRequest.Mode.RESUME;
    }
    return force ? RunRequest.Mode.FORCE : RunRequest.Mode.NEW;
  }
}
