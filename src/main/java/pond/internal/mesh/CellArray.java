package pond.internal.mesh;

import java.util.Arrays;
import java.util.List;

/**
 * Quantities over a box of cells. Each row along x is one Java array that holds a run of cells for
 * each slot, so a block's size is not bound by that of an array.
 */
public final class CellArray {
  public static final CellArray EMPTY = new CellArray(new Box(0, 0, 0, 0, 0, 0), 0);

  private static final long ARRAY_OVERHEAD = 72;

  private final Box box;
  private final int slots;
  private final int width;
  private final double[][] rows;

  public CellArray(Box box, int slots) {
    this(box, slots, new double[box.rows()][Math.multiplyExact(slots, box.size(0))]);
  }

  /** With any values. */
  public CellArray(Box box, int slots, RowPool pool) {
    this(box, slots, new double[box.rows()][]);
    Arrays.setAll(rows, _ -> pool.take(Math.multiplyExact(slots, width)));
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
  public CellArray sharingRowsOutside(Box own, RowPool pool) {
    double[][] mixed = rows.clone();
    for (int row = 0; row < own.rows(); row++) {
      mixed[box.rowNumber(own.rowJ(row), own.rowK(row))] = pool.take(slots * width);
    }
    return new CellArray(box, slots, mixed);
  }

  /** Adds the rows that meet a box to a list. */
  public void listRows(Box part, List<double[]> into) {
    for (int n = 0; n < part.rows(); n++) {
      into.add(row(part.rowJ(n), part.rowK(n)));
    }
  }

  /** The same values, under indices that are so much higher. */
  public CellArray shifted(int dx, int dy, int dz) {
    return (dx | dy | dz) == 0 ? this : new CellArray(box.shifted(dx, dy, dz), slots, rows);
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
