package pond.internal.app.validation;

/** How large the experiments are. */
public enum Size {
  /** For the unit tests. */
  SMALL,
  /** A few minutes in all. */
  DEFAULT,
  /** The sizes of the paper, and of the published benchmarks. */
  FULL;

  <T> T pick(T small, T usual, T full) {
    return switch (this) {
      case SMALL -> small;
      case DEFAULT -> usual;
      case FULL -> full;
    };
  }
}
