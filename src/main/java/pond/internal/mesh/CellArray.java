package pond.internal.mesh;

/**
 * Quantities over a box of cells, halo included. Each row along x is one Java array that holds a
 * run of cells for each slot, so a grid's size is not bound by that of an array.
 */
public final class CellArray {
  /** The cells beyond each side that a step reads. */
  public static final int HALO = 2;

  private final Box box;
  private final int slots;
  private final int width;
  private final double[][] rows;

  public CellArray(Box box, int slots) {
    this.box = box;
    this.slots = slots;
    width = box.size(0);
    rows = new double[box.rows()][Math.multiplyExact(slots, width)];
  }

  /** The memory that a store would take. */
  public static long bytes(Box box, int slots) {
    long arrayOverhead = 72;
    return (long) box.size(1) * box.size(2) * (arrayOverhead + 8L * slots * box.size(0));
  }

  public Box box() {
    return box;
  }

  public int slots() {
    return slots;
  }

  public double[] row(int j, int k) {
    return rows[box.rowNumber(j, k)];
  }

  /** The index in its {@link #row} of cell i's value in a slot. */
  public int at(int slot, int i) {
    return slot * width + i - box.x0();
  }
}
