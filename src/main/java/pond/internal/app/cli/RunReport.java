package pond.internal.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import pond.internal.app.run.Outcome;
import pond.internal.app.run.RunListener;
import pond.internal.mesh.Block;
import pond.internal.mesh.RefinedMesh;
import pond.internal.solver.Stepper;
import pond.model.Case;

/** Tells the user how a run goes. Warnings and faults get through even when it is quiet. */
final class RunReport implements RunListener, AutoCloseable {
  private final PrintWriter err;
  private final boolean quiet;
  private final boolean showsProgress;
  private final ProgressLine progress;
  private Map<String, Double> profile = Map.of();
  private long firstUpdates;
  private double cellUpdates;

  RunReport(PrintWriter err, boolean quiet) {
    this.err = err;
    this.quiet = quiet;
    showsProgress = !quiet && Boolean.getBoolean("pond.terminal");
    progress = new ProgressLine(err, System::nanoTime);
  }

  @Override
  public void started(Path folder, Stepper stepper) {
    firstUpdates = stepper.cellUpdates();
    warnOfLongStep(stepper.setup(), stepper.cflNumber());
    if (quiet) {
      return;
    }
    say("Grid:     " + stepper.setup().grid());
    stepper.refined().ifPresent(flow -> say("Mesh:     " + describeMesh(flow.mesh())));
    say("Scheme:   " + stepper.setup().scheme());
    if (stepper.setup().fixedStep().isPresent()) {
      say("Step:     " + describeStep(stepper.fullStep(), stepper.cflNumber()));
    }
    say("Kernels:  " + stepper.kernels());
    say("Threads:  " + stepper.threads());
    say("Results:  " + folder);
    if (stepper.steps() > 0) {
      say(
          "Resuming at step "
              + Units.count(stepper.steps())
              + ", t = "
              + Units.number(stepper.time()));
    }
  }

  static String describeMesh(RefinedMesh mesh) {
    int finest = mesh.blocks().stream().mapToInt(Block::level).max().orElse(0);
    return Units.count(mesh.cells())
        + " cells in "
        + Units.count(mesh.blocks().size())
        + (mesh.blocks().size() == 1 ? " block" : " blocks")
        + " at the start, up to level "
        + finest;
  }

  static String describeStep(double step, double cflNumber) {
    return Units.number(step) + " at the start, a CFL number of " + Units.number(cflNumber);
  }

  void warnOfLongStep(Case setup, double cflNumber) {
    if (setup.fixedStep().isPresent() && cflNumber > 1) {
      warn(
          "time.dt has a CFL number of "
              + Units.number(cflNumber)
              + ", and no step above 1 is stable");
    }
  }

  @Override
  public void stepped(Stepper stepper) {
    if (showsProgress) {
      progress.update(stepper, stepper.cells());
    }
  }

  @Override
  public void stopped(Stepper stepper) {
    profile = stepper.profile();
    cellUpdates = (double) (stepper.cellUpdates() - firstUpdates);
  }

  @Override
  public void warn(String message) {
    say("warning: " + message);
  }

  void ended(Outcome outcome) {
    if (!quiet || ExitCode.of(outcome.status()) != ExitCode.DONE) {
      say("pond: " + outcome.message());
    }
  }

  /** Prints nothing unless the stepper kept a profile. */
  void printProfile(PrintWriter out) {
    ProfileTable.print(profile, cellUpdates, out);
  }

  @Override
  public void close() {
    progress.clear();
  }

  private void say(String line) {
    progress.clear();
    err.println(line);
  }
}
