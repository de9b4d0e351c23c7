package pond.internal.stream;

import pond.internal.mesh.Box;
import pond.internal.method.streaming.KernelSet;
import pond.internal.method.streaming.Twins;

/** Finds the health and pace of the new cells, as the step that made them would have. */
public final class Survey implements TilePass {
  private final Workbench bench;
  private final RowMover mover;
  private final Twins kernel;
  private final double[] cells;

  public Survey(Workbench bench) {
    this.bench = bench;
    mover = new RowMover(bench);
    kernel = KernelSet.common(bench.scene().domain().model()).survey();
    cells = mover.newRow();
  }

  @Override
  public void run(Box tile) {
    Scene scene = bench.scene();
    int totals = scene.domain().cells().firstDeparture();
    for (int row = 0; row < tile.rows(); row++) {
      int j = tile.rowJ(row);
      int k = tile.rowK(row);
      mover.loadSlots(scene.after().cells(), totals, tile.x0(), j, k, tile.size(0), cells);
      bench.plug(0, cells).run(kernel, tile.size(0), Phase.FACES);
      mover.inspect(cells, tile.x0(), j, k, tile.size(0));
    }
  }
}
