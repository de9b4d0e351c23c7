package pond.internal.mesh;

/**
 * Quantities over a box of cells. Each row along x is one Java array that holds a run of cells for
 * each slot, so a block's size is not bound by that of an array.
 */
public final class CellArray {
  private static final long ARRAY_OVERHEAD = 72;

  private final Box box;
  private final int slots;
  private final int width;
  private final double[][] rows;

  public CellArray(Box box, int slots) {
    this(box, slots, new double[box.rows()][Math.multiplyExact(slots, box.size(0))]);
  }

  private CellArray(Box box, int slots, double[][] rows) {
    this.box = box;
    this.slots = slots;
    this.rows = rows;
    width = box.size(0);
  }

  /**
   * A like array with rows of its own where they meet a box. It shares the others with this one.
   */
  public CellArray sharingRowsOutside(Box own) {
    double[][] mixed = rows.clone();
    for (int row = 0; row < own.rows(); row++) {
      mixed[box.rowNumber(own.rowJ(row), own.rowK(row))] = new double[slots * width];
    }
    return new CellArray(box, slots, mixed);
  }

  /** The memory that an array would take. */
  public static long bytes(Box box, int slots) {
    return (long) box.size(1) * box.size(2) * (ARRAY_OVERHEAD + 8L * slots * box.size(0));
  }

  public Box box() {
    return box;
  }

  public int slots() {
    return slots;
  }

  /** The distance in a {@link #row} from one of a cell's values to its next. */
  public int stride() {
    return width;
  }

  public double[] row(int j, int k) {
    return rows[box.rowNumber(j, k)];
  }

  /** The index in its {@link #row} of cell i's value in a slot. */
  public int at(int slot, int i) {
    return slot * width + i - box.x0();
  }
}
