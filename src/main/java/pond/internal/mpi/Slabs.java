package pond.internal.mpi;

import java.util.Locale;
import pond.internal.domain.Peers;
import pond.internal.grid.Box;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Side;

/** A grid cut across its last axis into a slab for each rank. They differ by a layer at most. */
final class Slabs {
  /** The neighbour beyond a side that is not periodic. */
  static final int NOBODY = -1;

  private final Box whole;
  private final int count;
  private final int axis;
  private final int layers;
  private final boolean periodic;

  Slabs(Case setup, int count) {
    this.count = count;
    whole = Box.of(setup.grid());
    axis = setup.grid().dimensions() - 1;
    layers = whole.size(axis);
    periodic = setup.boundary(Side.of(axis, false)).getFirst().type() == Boundary.Type.PERIODIC;
    int most = Math.max(1, layers / Peers.THINNEST);
    if (count > most) {
      throw new JobException(
          String.format(
              Locale.ROOT,
              "%d ranks are too many for this grid. Each needs %d of its %d cells along %c, so"
                  + " use at most %d, and threads for the other cores.",
              count,
              Peers.THINNEST,
              layers,
              "xyz".charAt(axis),
              most));
    }
  }

  int axis() {
    return axis;
  }

  Box of(int rank) {
    return whole.with(axis, start(rank), start(rank + 1));
  }

  /** The rank below (-1) or above (+1) another. */
  int neighbour(int rank, int direction) {
    int next = rank + direction;
    return periodic || (next >= 0 && next < count) ? Math.floorMod(next, count) : NOBODY;
  }

  /** The lowest rank with cells of a row. Only in 1-D are there several. */
  int firstOwner(int j, int k) {
    long layer = axis == 0 ? 0 : axis == 1 ? j : k;
    return (int) (((layer + 1) * count - 1) / layers);
  }

  int lastOwner(int j, int k) {
    return axis == 0 ? count - 1 : firstOwner(j, k);
  }

  /** The most cells of a row that one rank holds. */
  int widestRow() {
    return axis == 0 ? Math.ceilDiv(layers, count) : whole.size(0);
  }

  private int start(int rank) {
    return (int) ((long) rank * layers / count);
  }
}
