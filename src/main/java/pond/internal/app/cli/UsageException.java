package pond.internal.app.cli;

/** A request that cannot be met as it stands. The message tells the user what to change. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UsageException(String message) {
    super(message);
  }
}
