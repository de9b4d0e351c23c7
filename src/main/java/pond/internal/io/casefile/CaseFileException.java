package pond.internal.io.casefile;

import java.util.List;

/** Bad input. The message has one line for each fault, with its place and its cause. */
public final class CaseFileException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports faults that are already worded, one a line. */
  public CaseFileException(String message) {
    super(message);
  }

  /** The faults, in the order of the file. */
  public List<String> faults() {
    return String.valueOf(getMessage()).lines().toList();
  }
}
