package pond.internal.stream;

import pond.internal.mesh.Box;
import pond.internal.simd.kernel.Rows;

/** One thread's means of working through tiles. No cell's result depends on its tile. */
public interface TilePass {
  /** The widest tile: with its halo, it must fit a row. */
  int WIDEST = Rows.CAPACITY - 8;

  /** Does a tile's cells, and leaves what it saw in the thread's {@link Findings}. */
  void run(Box tile);
}
