package pond.internal.solver;

import pond.internal.method.streaming.StreamingMethod;
import pond.model.Grid;

/**
 * A cell or a ghost that lost its positive density or temperature.
 *
 * @param axis of the sweep in which it happened
 * @param health see {@link Health}
 */
record FailedCell(int axis, int i, int j, int k, int health) {
  private static final int AXIS_SHIFT = 60;
  private static final int HEALTH_BITS = 2;
  private static final int MARGIN = StreamingMethod.MOST_GHOSTS;

  /** Abandons an attempt at a step. Every rank throws it alike. */
  static final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient FailedCell cell;
    final int level;

    Lost(FailedCell cell, int level) {
      super(null, null, false, false);
      this.cell = cell;
      this.level = level;
    }
  }

  /** The inverse of {@link #code}. */
  static FailedCell of(long code, Grid grid) {
    long cell = (code & ((1L << AXIS_SHIFT) - 1)) >> HEALTH_BITS;
    long row = cell / span(grid, 0);
    return new FailedCell(
        (int) (code >> AXIS_SHIFT),
        (int) (cell % span(grid, 0)) - MARGIN,
        (int) (row % span(grid, 1)) - MARGIN,
        (int) (row / span(grid, 1)) - MARGIN,
        (int) (code & ((1 << HEALTH_BITS) - 1)));
  }

  /** A number that can be sent to other ranks. It sorts by axis, then row, then cell. */
  long code(Grid grid) {
    return (long) axis << AXIS_SHIFT | place(grid, i, j, k) << HEALTH_BITS | health;
  }

  /** Numbers the cells of a grid and its ghosts, with x running fastest. */
  static long place(Grid grid, int i, int j, int k) {
    return ((k + MARGIN) * span(grid, 1) + j + MARGIN) * span(grid, 0) + i + MARGIN;
  }

  private static long span(Grid grid, int axis) {
    return grid.cells(axis) + 2L * MARGIN;
  }
}
