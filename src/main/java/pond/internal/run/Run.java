package pond.internal.run;

import java.util.Optional;
import java.util.function.Supplier;
import pond.internal.solver.Stepper;
import pond.model.DivergedException;

/** One run of a case, from an empty or resumed folder to its results. */
public final class Run {
  private final RunRequest request;
  private final RunListener listener;
  private volatile boolean stopRequested;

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
    try (Stepper stepper = start.get()) {
      request.folder().ifPresent(folder -> listener.started(folder, stepper));
      while (!stopRequested
          && stepper.time() < stepper.setup().endTime()
          && stepper.steps() < stepper.setup().maxSteps()) {
        stepper.step(stepper.setup().endTime());
        listener.stepped(stepper);
      }
      return new Outcome(Outcome.Status.FAILED, "this build writes no results", Optional.empty());
    } catch (DivergedException e) {
      return new Outcome(Outcome.Status.DIVERGED, e.toString(), Optional.empty());
    }
  }

  /**
   * Asks the run to save its state after the present step and return. Any thread may call this, at
   * any time, and it does not wait: a shutdown hook must itself wait for {@link #execute}.
   */
  public void requestStop() {
    stopRequested = true;
  }
}
