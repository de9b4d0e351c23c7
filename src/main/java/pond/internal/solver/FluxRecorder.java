package pond.internal.solver;

import java.util.Arrays;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.Index;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.MomentLayout;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.simd.kernel.Row;
import pond.model.Case;
import pond.model.Scheme;

/** Copies the fluxes of one thread's sweeps into the blocks' {@link EdgeFluxes}. */
final class FluxRecorder {
  private final int axes;
  private final int totals;

  /** For each sweep, where its rows of fluxes hold each total, and then each tracer's fraction. */
  private final int[][] slots;

  /** The fluxes of the latest tile of one cell, along each axis. */
  private final double[][] sample;

  FluxRecorder(Case setup, StreamingMethod method) {
    axes = method.model().streaming() == Scheme.Streaming.UPWIND5 ? method.model().axes() : 0;
    totals = EdgeFluxes.totals(setup);
    slots = new int[axes][EdgeFluxes.slots(setup)];
    sample = new double[axes][EdgeFluxes.slots(setup)];
    for (int axis = 0; axis < axes && method instanceof FluxStreaming sweeps; axis++) {
      MomentLayout moments = sweeps.moments(axis);
      int firstTracer = sweeps.fluxRow().size();
      Arrays.setAll(
          slots[axis],
          n ->
              n >= totals
                  ? firstTracer + n - totals
                  : n == totals - 1
                      ? moments.ofG(Index.ZERO)
                      : moments.ofF(n == 0 ? Index.ZERO : Index.of(n - 1)));
    }
  }

  /** Takes the fluxes with which a sweep updates row (j, k) of a tile or of its ghosts. */
  void record(BlockState block, int axis, Sweep.Update rows, Tile tile, int j, int k) {
    if (!block.edges().exist()
        || j < tile.from(1)
        || j >= tile.to(1)
        || k < tile.from(2)
        || k >= tile.to(2)) {
      return;
    }
    record(block.edges().own(axis, false), axis, rows.below(), tile, j, k);
    record(block.edges().own(axis, true), axis, rows.above(), tile, j, k);
    for (int n = 0; tile.size(0) == 1 && n < slots[axis].length; n++) {
      sample[axis][n] = flux(rows.below(), axis, n, 0);
    }
  }

  /** Gives a slab of uniform gas the fluxes of the one cell that was streamed for it. */
  void spread(BlockState block, Tile slab) {
    for (int side = 0; block.edges().exist() && side < 2 * axes; side++) {
      CellArray kept = block.edges().own(side / 2, side % 2 == 1);
      Box faces = kept.box().intersection(slab.box());
      for (int row = 0; !faces.isEmpty() && row < faces.rows(); row++) {
        double[] values = kept.row(faces.rowJ(row), faces.rowK(row));
        for (int n = 0; n < kept.slots(); n++) {
          Arrays.fill(values, kept.at(n, faces.x0()), kept.at(n, faces.x1()), sample[side / 2][n]);
        }
      }
    }
  }

  private void record(CellArray kept, int axis, Row fluxes, Tile tile, int j, int k) {
    int first = Math.max(kept.box().x0(), tile.from(0));
    int end = Math.min(kept.box().x1(), tile.to(0));
    if (first < end && kept.box().contains(first, j, k)) {
      double[] values = kept.row(j, k);
      for (int n = 0; n < kept.slots(); n++) {
        for (int i = first; i < end; i++) {
          values[kept.at(n, i)] = flux(fluxes, axis, n, i - tile.from(0));
        }
      }
    }
  }

  private double flux(Row fluxes, int axis, int number, int face) {
    double value = fluxes.get(slots[axis][number], face);
    return number < totals ? value : value * fluxes.get(slots[axis][0], face);
  }
}
