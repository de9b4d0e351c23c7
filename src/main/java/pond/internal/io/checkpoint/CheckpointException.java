package pond.internal.io.checkpoint;

/** A checkpoint cannot be resumed. The message says why, and follows the file's name. */
public final class CheckpointException extends Exception {
  private static final long serialVersionUID = 1L;

  CheckpointException(String reason) {
    super(reason);
  }

  static CheckpointException damaged(String sign) {
    return new CheckpointException("is damaged: " + sign);
  }
}
