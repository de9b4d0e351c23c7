package pond.internal.solver;

/** One thread's means of making the next state of a tile's cells. */
@FunctionalInterface
interface TileUpdate {
  /**
   * It may shrink the tile as it goes. What it finds, it leaves in the thread's {@link RowMover}.
   */
  void run(BlockState block, Tile tile);
}
