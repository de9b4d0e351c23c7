package pond.internal.solver;

import java.util.Arrays;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.Row;

/**
 * Where a tile's rows wait for the sweep along z. That takes them column by column, and so reads
 * each slot from end to end, which the processor fetches ahead unasked.
 */
final class Planes {
  private final int depth;
  private final double[][] slots;
  private int width;

  /** Keeps so many of the latest rows of each column. */
  Planes(RowLayout layout, int depth) {
    this.depth = depth;
    slots = new double[layout.size()][0];
  }

  /** Makes room for a tile, and forgets the last. */
  void cover(Tile tile) {
    // Whole cache lines.
    width = Math.ceilDiv(tile.size(0), 8) * 8;
    int length = Row.at(0, tile.size(1) * depth * width);
    if (slots[0].length < length) {
      Arrays.setAll(slots, _ -> new double[length]);
    }
  }

  void put(Row row, int column, int k) {
    int at = index(column, k);
    for (int slot = 0; slot < slots.length; slot++) {
      System.arraycopy(row.values(), row.index(slot, 0), slots[slot], at, width);
    }
  }

  void get(int column, int k, Row row) {
    int at = index(column, k);
    for (int slot = 0; slot < slots.length; slot++) {
      System.arraycopy(slots[slot], at, row.values(), row.index(slot, 0), width);
    }
  }

  private int index(int column, int k) {
    return Row.at(0, (column * depth + Math.floorMod(k, depth)) * width);
  }
}
