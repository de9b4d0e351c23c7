package pond.internal.app.run;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import pond.internal.app.run.Outcome.Status;
import pond.internal.io.output.History;
import pond.internal.io.output.OutputPlan;
import pond.internal.solver.RefinedFlow;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.DivergedException;

/** Steps a flow, and decides after each step what to record. */
final class Loop {
  /** Why stepping ended, and after how many seconds of it. */
  record Ending(Status status, String message, double seconds) {}

  private final Stepper stepper;
  private final OutputPlan plan;
  private final Recorder recorder;
  private final Monitors monitors;
  private double seconds;
  private int warnings;
  private long lastCheckpoint = System.nanoTime();

  Loop(
      Stepper stepper, OutputPlan plan, Recorder recorder, Monitors monitors, double secondsSoFar) {
    this.monitors = monitors;
    this.stepper = stepper;
    this.plan = plan;
    this.recorder = recorder;
    seconds = secondsSoFar;
  }

  Ending run(BooleanSupplier stopRequested, RunListener listener) throws IOException {
    Case setup = stepper.setup();
    SnapshotTimes schedule = new SnapshotTimes(plan.every(), setup.endTime());
    double nextSnapshot = schedule.after(stepper.time());
    boolean isSettling = setup.steady().isPresent();
    passWarningsOn(listener);
    if (stepper.steps() == 0) {
      recorder.snapshot();
    }
    while (!isDone()) {
      if (stopRequested.getAsBoolean()) {
        // No snapshot here: an unbroken run would not have it.
        recorder.checkpoint(seconds, monitors);
        return ending(Status.STOPPED, "stopped " + when() + "; use --resume to go on");
      }
      double before = stepper.time();
      try {
        // Steps that change their length would keep stirring a flow that is to settle.
        step(isSettling ? setup.endTime() : nextSnapshot);
      } catch (DivergedException e) {
        // The older checkpoint stays, as a better start for a try with shorter steps.
        recorder.snapshot();
        recorder.settle();
        return ending(Status.DIVERGED, e.getMessage() + "; saved the last good state, " + when());
      }
      if (stepper.time() >= nextSnapshot
          || (isSettling && schedule.after(stepper.time()) > nextSnapshot)) {
        recorder.snapshot();
        nextSnapshot = schedule.after(stepper.time());
      } else if (isLineDue(before)) {
        recorder.line();
      }
      if (isCheckpointDue() && !isDone()) {
        recorder.checkpoint(seconds, monitors);
        lastCheckpoint = System.nanoTime();
      }
      passWarningsOn(listener);
      listener.stepped(stepper);
    }
    recorder.snapshot();
    recorder.checkpoint(seconds, monitors);
    if (monitors.residual().isSteady()) {
      return ending(Status.STEADY, "became steady " + when());
    }
    if (setup.steady().isPresent()) {
      listener.warn(
          String.format(
              Locale.ROOT,
              "the flow is not steady yet: its residual got down to %.2g, and time.steady asks for %.2g",
              monitors.residual().least(),
              setup.steady().getAsDouble()));
    }
    return stepper.time() >= setup.endTime()
        ? ending(Status.FINISHED, "finished " + when())
        : ending(Status.MAX_STEPS, "reached time.max_steps " + when());
  }

  private void passWarningsOn(RunListener listener) {
    List<String> all = stepper.refined().map(RefinedFlow::warnings).orElse(List.of());
    for (; warnings < all.size(); warnings++) {
      listener.warn(all.get(warnings));
    }
  }

  private void step(double until) {
    long start = System.nanoTime();
    stepper.step(until);
    monitors.afterStep();
    seconds += 1e-9 * (System.nanoTime() - start);
  }

  private boolean isDone() {
    Case setup = stepper.setup();
    return stepper.time() >= setup.endTime()
        || stepper.steps() >= setup.maxSteps()
        || monitors.residual().isSteady();
  }

  /**
   * Whether the step from this time was the first to reach a multiple of the history's interval.
   */
  private boolean isLineDue(double before) {
    if (plan.historyEvery().isEmpty()) {
      return stepper.steps() % History.STEPS_PER_LINE == 0;
    }
    double interval = plan.historyEvery().getAsDouble();
    return stepper.time() - before >= interval
        || SnapshotTimes.passed(stepper.time(), interval) > SnapshotTimes.passed(before, interval);
  }

  private boolean isCheckpointDue() {
    return plan.checkpointSteps().isPresent()
        ? stepper.steps() % plan.checkpointSteps().getAsLong() == 0
        : System.nanoTime() - lastCheckpoint >= 60e9 * plan.checkpointMinutes();
  }

  private String when() {
    long steps = stepper.steps();
    return "at t = "
        + (float) stepper.time()
        + " after "
        + steps
        + (steps == 1 ? " step" : " steps");
  }

  private Ending ending(Status status, String message) {
    return new Ending(status, message, seconds);
  }
}
