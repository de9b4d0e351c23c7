package pond.internal.app.run;

import static pond.internal.io.output.ResultFiles.CHECKPOINT;
import static pond.internal.io.output.ResultFiles.FINAL;
import static pond.internal.io.output.ResultFiles.HISTORY;
import static pond.internal.io.output.ResultFiles.SUMMARY;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import pond.internal.app.run.Loop.Ending;
import pond.internal.app.run.Outcome.Status;
import pond.internal.app.run.RunRequest.Mode;
import pond.internal.io.checkpoint.CheckpointException;
import pond.internal.io.checkpoint.CheckpointReader;
import pond.internal.io.checkpoint.Progress;
import pond.internal.io.output.AtomicFile;
import pond.internal.io.output.CaseResults;
import pond.internal.io.output.FieldSet;
import pond.internal.io.output.History;
import pond.internal.io.output.HistoryColumns;
import pond.internal.io.output.NpzWriter;
import pond.internal.io.output.Snapshots;
import pond.internal.io.output.Summary;
import pond.internal.io.output.WriteException;
import pond.internal.solver.MeanFlow;
import pond.internal.solver.Stepper;

/** One run of a case, from an empty or resumed folder to its results. */
public final class Run {
  private final RunRequest request;
  private final RunListener listener;
  private volatile boolean stopRequested;
  private Optional<Path> claimed = Optional.empty();

  /** Prepares a run, and touches nothing yet. */
  public Run(RunRequest request, RunListener listener) {
    this.request = request;
    this.listener = listener;
  }

  /**
   * Runs to the end on the calling thread.
   *
   * @param start makes the stepper, which this run closes. It is called before anything is written,
   *     and whatever it throws passes through.
   */
  public Outcome execute(Supplier<? extends Stepper> start) {
    try (ResultFolder results = new ResultFolder(request, listener)) {
      results.inspect();
      try (Plotter plotter = new Plotter(request, listener);
          Stepper stepper = start.get()) {
        return stopRequested
            ? new Outcome(Status.STOPPED, "stopped before anything was written", claimed)
            : run(stepper, results, plotter);
      }
    } catch (FolderException e) {
      return new Outcome(Status.REFUSED, String.valueOf(e.getMessage()), Optional.empty());
    } catch (IOException e) {
      return new Outcome(Status.FAILED, describe(e), claimed);
    }
  }

  /**
   * Asks the run to save its state after the present step and return. Any thread may call this, at
   * any time, and it does not wait: a shutdown hook must itself wait for {@link #execute}.
   */
  public void requestStop() {
    stopRequested = true;
  }

  private Outcome run(Stepper stepper, ResultFolder results, Plotter plotter)
      throws IOException, FolderException {
    Path folder = results.claim();
    claimed = Optional.of(folder);
    boolean resumes = request.mode() == Mode.RESUME && Files.exists(folder.resolve(CHECKPOINT));
    Progress progress = resumes ? restore(stepper, folder) : Progress.NONE;
    Monitors monitors = new Monitors(stepper, progress.numbers());
    HistoryColumns columns = new HistoryColumns(stepper, request.plan(), monitors.residual());
    if (resumes) {
      fitHistory(folder.resolve(HISTORY), columns);
    }
    Set<String> caseResults = CaseResults.names(stepper.setup(), request.plan());
    results.requireFree(folder, caseResults);

    // Nothing can be refused from here on, so results may change.
    results.copyInputs(folder);
    if (resumes) {
      ResultFolder.rewind(folder, progress.snapshotTimes().size());
    } else {
      ResultFolder.clear(folder);
    }
    results.saveCase(folder);
    results.reserve(folder, caseResults);
    if (request.mode() == Mode.RESUME && !resumes) {
      listener.warn(folder + " has no checkpoint yet, so the run starts from the beginning");
    }
    warnOfGaps(columns, monitors.mean());

    plotter.begin(stepper.setup(), folder, progress.snapshotTimes());
    Snapshots snapshots =
        new Snapshots(folder, stepper.setup(), request.plan(), progress.snapshotTimes());
    try (History history = new History(folder.resolve(HISTORY), columns, stepper.steps())) {
      Recorder recorder = new Recorder(stepper, folder, plotter, snapshots, history);
      listener.started(folder, stepper);
      Loop loop = new Loop(stepper, request.plan(), recorder, monitors, progress.seconds());
      Ending ending = loop.run(() -> stopRequested, listener);
      listener.stopped(stepper);
      writeLastState(stepper, monitors.mean(), folder, ending);
      return conclude(stepper, folder, plotter, ending);
    }
  }

  private void warnOfGaps(HistoryColumns columns, MeanFlow mean) {
    for (String probe : columns.buriedProbes()) {
      listener.warn("probe \"" + probe + "\" lies inside an obstacle, so its values are NaN");
    }
    if (!columns.lacking().isEmpty()) {
      listener.warn(
          HISTORY
              + " keeps its columns, and so lacks "
              + String.join(", ", columns.lacking())
              + ". Move that file away before resuming to start a new history");
    }
    if (mean.start() == mean.time()
        && mean.start() > mean.setup().averageFrom().orElse(0)
        && mean.steps() > 0) {
      listener.warn(
          "the checkpoint holds no means since output.average_from, so they start now, at t = "
              + (float) mean.start());
    }
  }

  private void writeLastState(Stepper stepper, MeanFlow mean, Path folder, Ending ending)
      throws IOException {
    FieldSet fields = FieldSet.of(stepper.atLevel(request.plan().level()), request.plan().fields());
    AtomicFile.write(folder.resolve(FINAL), out -> NpzWriter.write(fields, out));
    CaseResults.writeSurfaces(stepper, request.plan(), folder);
    if (mean.exists()) {
      CaseResults.writeMeans(mean, request.plan(), folder);
    } else if (stepper.setup().averageFrom().isPresent() && ending.status() != Status.STOPPED) {
      listener.warn("the run ended before any step was averaged, so it leaves no mean.npz");
    }
  }

  private static Progress restore(Stepper stepper, Path folder)
      throws IOException, FolderException {
    Path file = folder.resolve(CHECKPOINT);
    Progress progress;
    try {
      progress = CheckpointReader.restore(file, stepper);
    } catch (CheckpointException e) {
      throw new FolderException(
          "cannot resume: " + file + " " + e.getMessage() + ". To start again, use --force");
    }
    double end = stepper.setup().endTime();
    if (stepper.time() > end) {
      throw new FolderException(
          "cannot resume: " + file + " is at t = " + stepper.time() + ", past time.end = " + end);
    }
    return progress;
  }

  private static void fitHistory(Path file, HistoryColumns columns)
      throws IOException, FolderException {
    if (!History.fit(file, columns)) {
      throw new FolderException(
          "cannot resume: the columns of "
              + file
              + " are not those of this case's probes and obstacles."
              + " Move that file away to start a new history");
    }
  }

  /** The summary comes last, so that it vouches for all the other files. */
  private Outcome conclude(Stepper stepper, Path folder, Plotter plotter, Ending ending)
      throws IOException {
    String status = ending.status().name().toLowerCase(Locale.ROOT);
    Summary summary =
        new Summary(request.name(), status, ending.message(), ending.seconds(), request.version());
    String json = summary.toJson(stepper);
    plotter.finish(json);
    AtomicFile.write(folder.resolve(SUMMARY), json);
    AtomicFile.syncFolder(folder);
    return new Outcome(ending.status(), ending.message(), claimed);
  }

  private String describe(IOException failure) {
    String what = WriteException.reason(failure);
    if (failure instanceof FileSystemException e) {
      what = "cannot use " + e.getFile() + ": " + what;
    }
    boolean resumable = claimed.filter(f -> Files.exists(f.resolve(CHECKPOINT))).isPresent();
    return resumable ? what + ". The last checkpoint is kept; mend this, then use --resume" : what;
  }
}
