package pond.model;

/** Joins a grid's rows into one array, with x running fastest, then y, then z. */
final class WholeGrid {
  @FunctionalInterface
  interface Rows {
    void read(int j, int k, double[] into);
  }

  private WholeGrid() {}

  static double[] read(Grid grid, Rows rows) {
    double[] row = new double[grid.cells(0)];
    double[] all = new double[Math.toIntExact(grid.cellCount())];
    for (int r = 0; r < grid.cells(1) * grid.cells(2); r++) {
      rows.read(r % grid.cells(1), r / grid.cells(1), row);
      System.arraycopy(row, 0, all, r * row.length, row.length);
    }
    return all;
  }
}
