package pond.internal.parallel;

/** The job cannot run as it was launched. The message tells the user what to change. */
public final class JobException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public JobException(String message) {
    super(message);
  }
}
