package pond.internal.io.geometry;

import java.io.IOException;

/** A file that is not a closed STL surface. The message names the cause, but not the file. */
public final class StlException extends IOException {
  private static final long serialVersionUID = 1L;

  StlException(String reason) {
    super(reason);
  }
}
