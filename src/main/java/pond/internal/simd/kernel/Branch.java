package pond.internal.simd.kernel;

/**
 * Runs one of two kernels on each short run of cells: the special one wherever a flag is zero in
 * all of them. It must give the same bits there as the general one.
 */
public final class Branch implements RangeTask {
  private static final int RUN = 16;

  private final double[] flags;
  private final int firstFlag;
  private final BoundKernel special;
  private final BoundKernel general;

  /** For so many more rows the kernels take turns, so that the JIT compiles both from the start. */
  private int warmUp = 4000;

  /** The flags are a slot of a row that does not move. */
  public Branch(Row row, int slot, BoundKernel special, BoundKernel general) {
    flags = row.values();
    firstFlag = row.index(slot, 0);
    this.special = special;
    this.general = general;
  }

  @Override
  public void run(int from, int to) {
    for (int first = from, end; first < to; first = end) {
      boolean isFlagged = isFlagged(first, to);
      for (end = first + RUN; end < to && isFlagged(end, to) == isFlagged; ) {
        end += RUN;
      }
      (isFlagged ? general : special).run(first, Math.min(end, to));
    }
  }

  private boolean isFlagged(int from, int to) {
    if (warmUp > 0 && from == 0 && warmUp-- % 2 == 0) {
      return true;
    }
    long bits = 0;
    int at = firstFlag + from;
    if (to - from >= RUN) {
      // The JIT unrolls a loop of a fixed length, and spares it the set-up of any other.
      for (int n = 0; n < RUN; n++) {
        bits |= Double.doubleToRawLongBits(flags[at + n]);
      }
    } else {
      for (int n = 0; n < to - from; n++) {
        bits |= Double.doubleToRawLongBits(flags[at + n]);
      }
    }
    return bits != 0;
  }
}
