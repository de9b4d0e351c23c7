package pond.model;

/** A live view of a simulation's present state, in the case's own units. */
public interface Flow {
  /** The problem that is being solved. */
  Case setup();

  /** The simulated time. */
  double time();

  /** The number of steps taken. */
  long steps();

  /** Copies a variable along the row of cells {@code (0.., j, k)} into the start of an array. */
  void readRow(Variable variable, int j, int k, double[] into);

  /** Marks the cells of row {@code (0.., j, k)} that lie in an obstacle. */
  void readSolidRow(int j, int k, boolean[] into);

  /** A copy of a variable in every cell, with x running fastest, then y, then z. */
  default double[] values(Variable variable) {
    Grid grid = setup().grid();
    double[] row = new double[grid.cells(0)];
    double[] all = new double[Math.toIntExact(grid.cellCount())];
    for (int r = 0; r < grid.cells(1) * grid.cells(2); r++) {
      readRow(variable, r % grid.cells(1), r / grid.cells(1), row);
      System.arraycopy(row, 0, all, r * row.length, row.length);
    }
    return all;
  }
}
