package pond.internal.solver;

import pond.internal.stream.Failure;

/** Abandons an attempt at a step. Every process throws it alike. */
final class LostCell extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Failure failure;

  LostCell(Failure failure) {
    super(null, null, false, false);
    this.failure = failure;
  }

  Failure failure() {
    return failure;
  }
}
