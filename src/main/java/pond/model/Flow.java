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

  /** The same for one of the case's {@link Tracer}s, by its name. */
  default void readTracerRow(String name, int j, int k, double[] into) {
    throw new IllegalArgumentException("this flow has no tracer named " + name);
  }

  /** Marks the cells of row {@code (0.., j, k)} that lie in an obstacle. */
  void readSolidRow(int j, int k, boolean[] into);

  /**
   * Copies the volume of gas in each cell of a row, with which densities add up to the conserved
   * totals. A cell at a body also holds the gas of the solid cells beside it.
   */
  default void readVolumeRow(int j, int k, double[] into) {
    Grid grid = setup().grid();
    boolean[] solid = new boolean[grid.cells(0)];
    readSolidRow(j, k, solid);
    for (int i = 0; i < solid.length; i++) {
      into[i] = solid[i] ? 0 : grid.volume(i, j, k);
    }
  }

  /** A copy of a variable in every cell, with x running fastest, then y, then z. */
  default double[] values(Variable variable) {
    return WholeGrid.read(setup().grid(), (j, k, row) -> readRow(variable, j, k, row));
  }

  /** The same for a tracer. */
  default double[] tracerValues(String name) {
    return WholeGrid.read(setup().grid(), (j, k, row) -> readTracerRow(name, j, k, row));
  }
}
