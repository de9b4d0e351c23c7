package pond.internal.solver;

import pond.internal.mesh.CellArray;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.Row;

/**
 * Where a tile's rows wait for the sweep along z. Its moments wait in the block's next state, which
 * the step must write anyway. Only its halo and any further slots need memory of their own.
 */
final class Planes {
  private final int meshSlots;
  private final int halo;
  private final double[][] spare;
  private final Tile tile = new Tile();

  /** So many of the first slots fit the mesh. */
  Planes(RowLayout layout, int meshSlots, int halo) {
    this.meshSlots = meshSlots;
    this.halo = halo;
    spare = new double[layout.size()][0];
  }

  /** Makes room for a tile, and forgets the last. */
  void cover(Tile covered) {
    tile.cover(covered);
    for (int slot = 0; slot < spare.length; slot++) {
      int length = tile.size(0) * tile.size(1) * (2 * halo + (slot < meshSlots ? 0 : tile.size(2)));
      spare[slot] = spare[slot].length < length ? new double[length] : spare[slot];
    }
  }

  void put(BlockState block, Row row, int j, int k) {
    if (isOwn(k)) {
      block.next().uniform().forget(tile.from(0), tile.to(0), j, k);
    }
    copy(block.next().cells(), row, j, k, true);
  }

  void get(BlockState block, Row row, int j, int k) {
    copy(block.next().cells(), row, j, k, false);
  }

  private boolean isOwn(int k) {
    return k >= tile.from(2) && k < tile.to(2);
  }

  private void copy(CellArray mesh, Row row, int j, int k, boolean in) {
    // The halo above comes first, then that below, and then the tile's own planes.
    int plane = k >= tile.to(2) ? k - tile.to(2) : k - tile.from(2) + 2 * halo;
    int inSpare = (plane * tile.size(1) + j - tile.from(1)) * tile.size(0);
    for (int slot = 0; slot < spare.length; slot++) {
      boolean isInMesh = slot < meshSlots && isOwn(k);
      double[] kept = isInMesh ? mesh.row(j, k) : spare[slot];
      int at = isInMesh ? mesh.at(slot, tile.from(0)) : inSpare;
      if (in) {
        System.arraycopy(row.values(), row.index(slot, 0), kept, at, tile.size(0));
      } else {
        System.arraycopy(kept, at, row.values(), row.index(slot, 0), tile.size(0));
      }
    }
  }
}
