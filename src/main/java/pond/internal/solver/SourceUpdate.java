package pond.internal.solver;

import java.util.HashMap;
import java.util.Map;
import pond.internal.method.kinetics.Index;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;

/**
 * Adds the internal split's source term to cells that have streamed. It works in place, which is
 * safe as it reads no more of a neighbour than density and momentum, and changes neither.
 */
final class SourceUpdate implements TileUpdate {
  private final RowMover mover;
  private final Stopwatch stopwatch;
  private final int motionSlots;

  private final Row before;

  /** Stand-ins for neighbours that are solid in part. */
  private final Row[] patched;

  /** Below and above along each axis in turn. */
  private final Row[] neighbours;

  private final RowTask kernel;

  SourceUpdate(StreamingMethod method, KernelContext context, RowMover mover, Stopwatch stopwatch) {
    this.mover = mover;
    this.stopwatch = stopwatch;
    RowLayout layout = method.cells().row();
    motionSlots = method.cells().energy();
    before = Row.movable(layout);
    neighbours = new Row[2 * method.model().axes()];
    patched = new Row[neighbours.length];
    Map<String, Row> rows =
        new HashMap<>(Map.of("cells", mover.cells, "extras", mover.extras, "before", before));
    for (int side = 0; side < neighbours.length; side++) {
      neighbours[side] = Row.movable(layout);
      patched[side] = Row.of(layout);
      rows.put(Index.of(side / 2).name(side % 2 == 0 ? "below" : "above"), neighbours[side]);
    }
    kernel = context.bind(method.source(), rows);
  }

  /** Takes a tile of any width. */
  @Override
  public void run(BlockState block, Tile tile) {
    for (int k = tile.from(2); k < tile.to(2); k++) {
      for (int j = tile.from(1); j < tile.to(1); j++) {
        for (int i = tile.from(0); i < tile.to(0); i += Row.CAPACITY) {
          update(block, i, j, k, Math.min(Row.CAPACITY, tile.to(0) - i));
        }
      }
    }
  }

  private void update(BlockState block, int i, int j, int k, int count) {
    mover.read(block, block.next(), i, j, k, count);
    RowMover.point(before, block.present().cells(), i, j, k);
    for (int side = 0; side < neighbours.length; side++) {
      int axis = side / 2;
      int step = side % 2 == 0 ? -1 : 1;
      point(
          block,
          side,
          i + (axis == 0 ? step : 0),
          j + (axis == 1 ? step : 0),
          k + (axis == 2 ? step : 0),
          count);
    }
    kernel.run(count);
    stopwatch.lap(Stopwatch.Phase.SOURCE);
    mover.endWrite(block, i, j, k, count);
  }

  /** A solid neighbour has no velocity to speak of, so the cell itself stands in for it. */
  private void point(BlockState block, int side, int i, int j, int k, int count) {
    RowMover.point(neighbours[side], block.next().cells(), i, j, k);
    if (block.bodies().touch(j, k)) {
      for (int n = 0; n < count; n++) {
        (block.bodies().isSolid(i + n, j, k) ? mover.cells : neighbours[side])
            .copyCell(n, patched[side], n, motionSlots);
      }
      neighbours[side].moveTo(patched[side]);
    }
  }
}
