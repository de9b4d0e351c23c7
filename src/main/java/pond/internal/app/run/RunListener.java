package pond.internal.app.run;

import java.nio.file.Path;
import pond.internal.solver.Stepper;

/** Hears how a run goes. Every call comes from the thread that runs it. */
public interface RunListener {
  /** The folder is claimed and the stepper holds the first state: a checkpoint's, if resumed. */
  default void started(Path folder, Stepper stepper) {}

  /** Called after every step, so it must be cheap. */
  default void stepped(Stepper stepper) {}

  /** The last step is taken, for whatever reason, and the stepper is still open. */
  default void stopped(Stepper stepper) {}

  /** Something went wrong that does not end the run, such as a plot that could not be drawn. */
  default void warn(String message) {}
}
