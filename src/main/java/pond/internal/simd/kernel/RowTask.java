package pond.internal.simd.kernel;

/** Work on rows that were chosen beforehand: a bound kernel, or several in turn. */
@FunctionalInterface
public interface RowTask {
  RowTask NONE = _ -> {};

  /** Does the first cells of the rows. */
  void run(int count);
}
