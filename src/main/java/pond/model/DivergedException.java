package pond.model;

/**
 * A step could not keep density and temperature positive and finite. The message names the cell,
 * position, time and variable. The simulation still holds the state before that step.
 */
public final class DivergedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports where and when the flow diverged. */
  public DivergedException(String message) {
    super(message);
  }
}
