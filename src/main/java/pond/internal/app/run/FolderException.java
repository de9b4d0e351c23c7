package pond.internal.app.run;

/** A run cannot start as asked. The message says why, and what to do. */
final class FolderException extends Exception {
  private static final long serialVersionUID = 1L;

  FolderException(String message) {
    super(message);
  }
}
