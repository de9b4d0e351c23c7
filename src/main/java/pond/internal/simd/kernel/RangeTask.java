package pond.internal.simd.kernel;

/** A {@link RowTask} that can do any part of its rows. */
@FunctionalInterface
public interface RangeTask extends RowTask {
  RangeTask NONE = (_, _) -> {};

  /** Does the cells from one index up to another. */
  void run(int from, int to);

  @Override
  default void run(int count) {
    run(0, count);
  }
}
