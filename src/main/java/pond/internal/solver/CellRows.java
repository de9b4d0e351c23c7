package pond.internal.solver;

import pond.internal.mesh.Box;
import pond.model.Grid;

/** One value for each cell of a grid, read a row at a time. */
@FunctionalInterface
public interface CellRows {
  /** Copies row {@code (0.., j, k)} into the start of an array. */
  void read(int j, int k, double[] into);

  /** Every row, with x running fastest, then y, then z. */
  default double[] all(Grid grid) {
    Box cells = Box.of(grid);
    double[] row = new double[grid.cells(0)];
    double[] all = new double[Math.toIntExact(grid.cellCount())];
    for (int n = 0; n < cells.rows(); n++) {
      read(cells.rowJ(n), cells.rowK(n), row);
      System.arraycopy(row, 0, all, n * row.length, row.length);
    }
    return all;
  }
}
