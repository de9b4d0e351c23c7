package pond.internal.stream;

import pond.internal.mesh.Box;
import pond.internal.method.streaming.KernelSet;
import pond.internal.method.streaming.Twins;
import pond.internal.physics.Solids;
import pond.internal.simd.kernel.Rows;

/**
 * Adds the internal split's source term to cells that have streamed. It works in place, which is
 * safe as it reads no more of a neighbour than density and momentum, and changes neither.
 */
public final class SourcePass implements TilePass {
  private static final int CELLS = 0;
  private static final int PAST = 1;
  private static final int RESULT = 2;
  private static final int FIRST_NEIGHBOUR = 3;

  private final Workbench bench;
  private final Scene scene;
  private final RowMover mover;
  private final Twins kernel;
  private final int motionSlots;
  private final double[][] rows;

  public SourcePass(Workbench bench) {
    this.bench = bench;
    scene = bench.scene();
    mover = new RowMover(bench);
    kernel = KernelSet.common(scene.domain().model()).source();
    motionSlots = scene.domain().cells().energy();
    rows = new double[FIRST_NEIGHBOUR + 2 * scene.domain().axes()][];
    for (int port = 0; port < rows.length; port++) {
      rows[port] = mover.newRow();
    }
  }

  @Override
  public void run(Box tile) {
    int i = tile.x0();
    int count = tile.size(0);
    bench.plug(rows);
    for (int row = 0; row < tile.rows(); row++) {
      int j = tile.rowJ(row);
      int k = tile.rowK(row);
      mover.load(scene.after(), i, j, k, count, rows[CELLS]);
      mover.loadSlots(scene.before().cells(), motionSlots, i, j, k, count, rows[PAST]);
      for (int side = 0; side < 2 * scene.domain().axes(); side++) {
        int axis = side / 2;
        int step = side % 2 == 0 ? -1 : 1;
        loadNeighbours(
            i + (axis == 0 ? step : 0),
            j + (axis == 1 ? step : 0),
            k + (axis == 2 ? step : 0),
            count,
            rows[FIRST_NEIGHBOUR + side]);
      }
      bench.run(kernel, count, Phase.SOURCE);
      mover.store(rows[RESULT], motionSlots, i, j, k, count);
    }
  }

  /** A solid neighbour has no velocity to speak of, so the cell itself stands in for it. */
  private void loadNeighbours(int i, int j, int k, int count, double[] into) {
    mover.loadSlots(scene.after().cells(), motionSlots, i, j, k, count, into);
    Solids solids = scene.solids();
    for (int n = 0; solids.touch(j, k) && n < count; n++) {
      if (solids.isSolid(i + n, j, k)) {
        Rows.copyCell(rows[CELLS], n, into, n, motionSlots);
      }
    }
  }
}
