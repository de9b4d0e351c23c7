package pond.internal.app.run;

import java.nio.file.Path;
import java.util.Optional;

/**
 * How a run ended.
 *
 * @param message the whole story for the user, in a sentence or two
 * @param folder the results folder; empty if the run ended before it claimed one
 */
public record Outcome(Status status, String message, Optional<Path> folder) {

  /** The ways to end. The first five are also the {@code status} of summary.json. */
  public enum Status {
    /** Reached the end time. */
    FINISHED,
    /** The residual fell to the case's limit. */
    STEADY,
    /** Reached the case's limit on steps, which is no fault. */
    MAX_STEPS,
    /** Obeyed {@link Run#requestStop}, and left a checkpoint. */
    STOPPED,
    /** The flow diverged; the last good state is saved. */
    DIVERGED,
    /** Bad input: the folder or its checkpoint cannot be used. No result was touched. */
    REFUSED,
    /** A failure of the system, such as a full disk. */
    FAILED
  }
}
