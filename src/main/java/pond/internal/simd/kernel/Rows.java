package pond.internal.simd.kernel;

/**
 * The layout of the short rows of cells that kernels work on: one array, with a run of cells for
 * each quantity. The stride is fixed, so that every address in a kernel is a constant.
 */
public final class Rows {
  /** The most cells that a kernel may be asked to do at once. */
  public static final int CAPACITY = 144;

  /** An odd number of cache lines, so that slots spread over the cache's sets. */
  static final int STRIDE = CAPACITY + 8;

  /** With objects aligned to 64 bytes, as the launcher has them, this element starts a line. */
  static final int ALIGNED = 6;

  private Rows() {}

  /** A row of zeros with this many slots. */
  public static double[] allocate(int slots) {
    return new double[at(slots, 0)];
  }

  /** The index of a cell's value in a slot. */
  public static int at(int slot, int cell) {
    return ALIGNED + slot * STRIDE + cell;
  }

  /** Copies the first slots of one cell. */
  public static void copyCell(double[] from, int cell, double[] to, int toCell, int slots) {
    for (int slot = 0; slot < slots; slot++) {
      to[at(slot, toCell)] = from[at(slot, cell)];
    }
  }
}
