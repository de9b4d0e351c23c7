package pond.internal.cli;

/** A request that cannot be met as it stands. The message tells the user what to change. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String message) {
    super(message);
  }
}
