package pond.internal.mesh;

/** Carries values from one level to the next finer or coarser. Threads share it. */
@FunctionalInterface
public interface Resampler {
  /** For a mesh of one level. */
  Resampler NONE =
      (_, _, _, _, _) -> {
        throw new IllegalStateException("these values cannot change their level");
      };

  /** Fills a box of cells on a level, from the array of a block that covers them on another. */
  void resample(Block from, CellArray source, int level, Box cells, CellArray target);
}
