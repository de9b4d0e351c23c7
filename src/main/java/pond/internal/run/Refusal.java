package pond.internal.run;

/** A run cannot start as asked. The message says why, and what to do. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1L;

  Refusal(String message) {
    super(message);
  }
}
