package pond.internal.app.run;

import java.io.IOException;
import java.nio.file.Path;
import pond.internal.io.checkpoint.CheckpointWriter;
import pond.internal.io.checkpoint.Progress;
import pond.internal.io.output.History;
import pond.internal.io.output.ResultFiles;
import pond.internal.io.output.Snapshots;
import pond.internal.solver.Stepper;

/** The files that grow during a run, kept in step with its checkpoint. */
final class Recorder {
  private final Stepper stepper;
  private final Path folder;
  private final Plotter plotter;
  private final Snapshots snapshots;
  private final CheckpointWriter checkpoints;
  private final History history;

  Recorder(Stepper stepper, Path folder, Plotter plotter, Snapshots snapshots, History history)
      throws IOException {
    this.stepper = stepper;
    this.folder = folder;
    this.plotter = plotter;
    this.snapshots = snapshots;
    this.history = history;
    checkpoints = new CheckpointWriter(stepper);
  }

  /** Adds the present state to the history, unless it is there. */
  void line() throws IOException {
    history.append(stepper.steps());
    plotter.refreshIfDue();
  }

  /** Adds the present state to the history and the snapshots, unless it is there. */
  void snapshot() throws IOException {
    if (!snapshots.endsAt(stepper.time())) {
      line();
      plotter.plot(stepper, snapshots.write(stepper));
    }
  }

  /** Waits until all that was recorded is on the disk. */
  void settle() throws IOException {
    snapshots.flush();
    history.sync();
    plotter.await();
  }

  /** Saves the state. All that came before must be safe first, as a resumed run won't redo it. */
  void checkpoint(double seconds, Monitors monitors) throws IOException {
    settle();
    checkpoints.write(
        folder.resolve(ResultFiles.CHECKPOINT),
        new Progress(seconds, snapshots.times(), monitors.numbers()));
  }
}
