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
import java.util.function.Supplier;
import pond.internal.app.run.Loop.Ending;
import pond.internal.app.run.Outcome.Status;
import pond.internal.app.run.RunRequest.Mode;
import pond.internal.io.checkpoint.CheckpointException;
import pond.internal.io.checkpoint.CheckpointReader;
import pond.internal.io.checkpoint.Progress;
import pond.internal.io.output.AtomicFile;
import pond.internal.io.output.History;
import pond.internal.io.output.HistoryColumns;
import pond.internal.io.output.NpzWriter;
import pond.internal.io.output.Snapshots;
import pond.internal.io.output.Summary;
import pond.internal.io.output.WriteException;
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
    HistoryColumns columns = new HistoryColumns(stepper, request.plan().probes());
    boolean resumes = request.mode() == Mode.RESUME && Files.exists(folder.resolve(CHECKPOINT));
    Progress progress = resumes ? restore(stepper, folder, columns) : Progress.NONE;

    // Nothing can be refused from here on, so results may change.
    results.copyInputs(folder);
    if (resumes) {
      ResultFolder.rewind(folder, progress.snapshotTimes().size());
    } else {
      ResultFolder.clear(folder);
    }
    results.saveCase(folder);
    if (request.mode() == Mode.RESUME && !resumes) {
      listener.warn(folder + " has no checkpoint yet, so the run starts from the beginning");
    }
    for (String probe : columns.buriedProbes()) {
      listener.warn("probe \"" + probe + "\" lies inside an obstacle, so its values are NaN");
    }

    plotter.begin(folder, progress.snapshotTimes());
 Snapshots snapshots = new Snapshots(folder, request.plan().formats(), progress.snapshotTimes());
    try (History history = new History(folder.resolve(HISTORY), columns, stepper.steps())) {
      Recorder recorder = new Recorder(stepper, folder, plotter, snapshots, history);
      listener.started(folder, stepper);
      Loop loop = new Loop(stepper, request.plan(), recorder, progress.seconds());
      Ending ending = loop.run(() -> stopRequested, listener);
      listener.stopped(stepper);
      return conclude(stepper, folder, plotter, ending);
    }
  }

  private static Progress restore(Stepper stepper, Path folder, HistoryColumns columns)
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
    if (!History.canContinue(folder.resolve(HISTORY), columns)) {
      throw new FolderException(
          "cannot resume: the columns of "
              + folder.resolve(HISTORY)
              + " are not those of this case's probes and obstacles."
              + " Move that file away to start a new history");
    }
    return progress;
  }

  /** The summary comes last, so that it vouches for all the other files. */
  private Outcome conclude(Stepper stepper, Path folder, Plotter plotter, Ending ending) throws IOException {
    AtomicFile.write(folder.resolve(FINAL), out -> NpzWriter.write(stepper, out));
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
