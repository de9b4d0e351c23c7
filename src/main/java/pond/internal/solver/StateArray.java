package pond.internal.solver;

import pond.internal.mesh.Box;
import pond.internal.physics.boundary.BlockSide;
import pond.model.Grid;
import pond.model.Side;

/**
 * One array of a stepper's state, as checkpoints know it.
 *
 * @param name permanent once released
 * @param cells where it has values: the whole grid, or the layer of cells at a side
 * @param isOptional whether it starts from zeros if a checkpoint lacks it, which is else refused
 */
public record StateArray(String name, Box cells, boolean isOptional) {
  /** Starts the name of a tracer's array. */
  public static final String TRACER = "tracer.";

  /** The outermost layer of cells at a side. */
  public static Box layer(Grid grid, Side side) {
    return BlockSide.layer(grid, side, Box.of(grid).grown(grid.dimensions(), 1))
        .intersection(Box.of(grid));
  }

  /** Whether it has values in row {@code (j, k)}. */
  public boolean meets(int j, int k) {
    return cells.contains(cells.x0(), j, k);
  }

  /**
   * Where it has values among the cells of a leaf on a level. A side's layer stays one cell thick.
   */
  public Box within(Box leaf, int axes, int level) {
    Box box = cells.scaled(axes, level);
    for (int axis = 0; axis < axes; axis++) {
      box = cells.size(axis) == 1 ? box.layer(axis, cells.from(axis) > 0) : box;
    }
    return box.intersection(leaf);
  }

  /** How many values that makes. */
  public int count(Box leaf, int axes, int level) {
    Box box = within(leaf, axes, level);
    return box.isEmpty() ? 0 : (int) box.cells();
  }
}
