package pond.internal.method.directions;

import pond.internal.simd.kernel.Row;

/**
 * A few cells of a row, so few that their populations stay in the L1 cache. The row holds what is
 * the same for all of a cell's directions, one slot for each quantity.
 */
public final class Batch {
  /** The most cells in a batch. */
  public static final int CAPACITY = 72;

  static final int STRIDE = Row.at(1, 0) - Row.at(0, 0);

  private final double[] row;
  private int first;
  private int cells;

  public Batch(double[] row) {
    this.row = row;
  }

  /** Takes the cells from one index on: as many as fit, and none from the other index on. */
  public void select(int from, int end) {
    first = from;
    cells = Math.min(CAPACITY, end - from);
  }

  int first() {
    return first;
  }

  int cells() {
    return cells;
  }

  double[] row() {
    return row;
  }

  /** Where a quantity of the n-th cell lies in the row. The next slot is a {@link #STRIDE} on. */
  int index(int slot, int n) {
    // The mask changes nothing, but lets the JIT fold constant offsets into its instructions.
    return Row.at(slot, first + n) & 0xFFFFF;
  }

  /** A quantity of the n-th cell. */
  double get(int slot, int n) {
    return row[Row.at(slot, first + n)];
  }
}
