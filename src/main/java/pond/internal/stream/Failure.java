package pond.internal.stream;

import static pond.internal.mesh.CellArray.HALO;

import pond.internal.method.streaming.Health;
import pond.model.Grid;

/**
 * A cell that lost its positive density or temperature. It may lie in the grid's halo.
 *
 * @param axis of the sweep in which it happened
 * @param health see {@link Health}
 */
public record Failure(int axis, int i, int j, int k, int health) {
  private static final int AXIS_SHIFT = 60;
  private static final int HEALTH_BITS = 2;

  /** The inverse of {@link #code}. */
  public static Failure of(long code, Grid grid) {
    long cell = (code & ((1L << AXIS_SHIFT) - 1)) >> HEALTH_BITS;
    long row = cell / span(grid, 0);
    return new Failure(
        axisOf(code),
        (int) (cell % span(grid, 0)) - HALO,
        (int) (row % span(grid, 1)) - HALO,
        (int) (row / span(grid, 1)) - HALO,
        (int) (code & ((1 << HEALTH_BITS) - 1)));
  }

  public static int axisOf(long code) {
    return (int) (code >> AXIS_SHIFT);
  }

  /** A number that can be sent to other processes. It sorts by axis, then row, then cell. */
  public long code(Grid grid) {
    return (long) axis << AXIS_SHIFT | place(grid, i, j, k) << HEALTH_BITS | health;
  }

  public int index(int along) {
    return along == 0 ? i : along == 1 ? j : k;
  }

  /** Numbers the cells of a grid and its halo, with x running fastest. */
  static long place(Grid grid, int i, int j, int k) {
    return ((k + HALO) * span(grid, 1) + j + HALO) * span(grid, 0) + i + HALO;
  }

  private static long span(Grid grid, int axis) {
    return grid.cells(axis) + 2L * HALO;
  }
}
