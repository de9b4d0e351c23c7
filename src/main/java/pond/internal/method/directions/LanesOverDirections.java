package pond.internal.method.directions;

import static pond.internal.method.directions.HelperPrograms.CELLS;
import static pond.internal.method.directions.HelperPrograms.FRAMES;
import static pond.internal.method.directions.HelperPrograms.MOMENTS;
import static pond.internal.method.directions.HelperPrograms.POPULATIONS;
import static pond.internal.method.directions.HelperPrograms.PREPARED;

import java.util.Arrays;
import pond.internal.method.kinetics.Model;
import pond.internal.simd.kernel.KernelProvider;
import pond.internal.simd.kernel.Rows;
import pond.internal.stream.Layout;
import pond.internal.stream.Phase;
import pond.internal.stream.Workbench;

/**
 * Lagrange streaming as the paper tells it, population by population. Both halves of the step go
 * the same way: a helper prepares a row of cells, the {@link DirectionKernels} take f and g through
 * it batch by batch, and another helper sums the populations into moments.
 */
public final class LanesOverDirections implements Layout {
  private final Workbench bench;
  private final Model model;
  private final Directions directions;
  private final Helpers helpers;
  private final Slots[] distributions;
  private final double[] prepared;
  private final double[] populationRow;
  private final Batch batch;
  private final double[] populations;
  private final double[] extra;
  private final double[][] alongX = new double[3][];
  private final double[][] alongY = new double[3][];
  private KernelProvider provider;
  private DirectionKernels kernels;

  public LanesOverDirections(Workbench bench) {
    this.bench = bench;
    model = bench.scene().domain().model();
    directions = new Directions(model);
    helpers = Helpers.of(model);
    distributions = new Slots[] {Slots.ofF(model), Slots.ofG(model)};
    prepared = Rows.allocate(Slots.prepared(model));
    populationRow = Rows.allocate(2 * directions.size());
    batch = new Batch(prepared);
    populations = directions.allocate(Batch.CAPACITY);
    extra = directions.allocate(Batch.CAPACITY);
    Arrays.setAll(alongX, _ -> directions.allocate(Batch.CAPACITY));
    Arrays.setAll(alongY, _ -> directions.allocate(Batch.CAPACITY));
    provider = bench.scene().provider();
    kernels = DirectionKernels.of(directions, provider);
  }

  @Override
  public void collide(double[] cells, double[] collided, int count) {
    followProvider();
    bench.plug(CELLS, cells).plug(MOMENTS, collided);
    bench.plug(PREPARED, prepared).plug(POPULATIONS, populationRow);
    bench.run(helpers.beforeCollision(), count, Phase.COLLISION);
    for (int from = 0; from < count; from += Batch.CAPACITY) {
      batch.select(from, count);
      for (Slots slots : distributions) {
        collideBatch(slots);
        copyToRow(slots);
      }
    }
    bench.stopwatch().lap(Phase.COLLISION);
    bench.run(helpers.afterCollision(), count, Phase.COLLISION);
  }

  @Override
  public void gather(
      double[][] lines, double[] frames, double[] arrived, int count, boolean totalsOnly) {
    followProvider();
    bench.plug(lines).plug(FRAMES, frames).plug(MOMENTS, arrived);
    bench.plug(PREPARED, prepared).plug(POPULATIONS, populationRow);
    bench.run(helpers.beforeGather(), count, Phase.GATHER);
    for (int from = 0; from < count; from += Batch.CAPACITY) {
      batch.select(from, count);
      for (Slots slots : distributions) {
        gatherBatch(slots);
        copyToRow(slots);
      }
    }
    bench.stopwatch().lap(Phase.GATHER);
    bench.run(
        totalsOnly ? helpers.afterGatherTotals() : helpers.afterGather(), count, Phase.GATHER);
  }

  private void collideBatch(Slots slots) {
    kernels.reconstruct(batch, slots.coefficients(Slots.OWN), slots.terms(), populations);
    if (HelperPrograms.hasExtra(model)) {
      kernels.reconstruct(batch, slots.coefficients(Slots.EXTRA), slots.terms(), extra);
    }
    kernels.collide(batch, slots.relaxation(), extra, populations);
  }

  /** The 3x3 weights are a product over the axes: interpolate along each line, then across them. */
  private void gatherBatch(Slots slots) {
    if (model.axes() == 1) {
      gatherLine(slots, 1, populations);
      return;
    }
    for (int line = 0; line < 3; line++) {
      gatherLine(slots, line, alongY[line]);
    }
    kernels.interpolate(batch, Slots.departure(1), 1, alongY, populations);
  }

  private void gatherLine(Slots slots, int line, double[] departed) {
    for (int column = 0; column < 3; column++) {
      int coefficients = slots.coefficients(Slots.neighbour(column, line));
      kernels.reconstruct(batch, coefficients, slots.terms(), alongX[column]);
    }
    kernels.interpolate(batch, Slots.departure(0), 0, alongX, departed);
  }

  /**
   * Turns the populations on their side, one slot for each direction, to be summed. A sum across
   * lanes would be shorter to write, but {@code reduceLanes} adds doubles in no fixed order.
   */
  private void copyToRow(Slots slots) {
    for (int i = 0; i < directions.size(); i++) {
      int start = Rows.at(slots.firstPopulation() + i, batch.first());
      for (int n = 0; n < batch.cells(); n++) {
        populationRow[start + n] = populations[directions.at(n, i)];
      }
    }
  }

  /** The twins may take turns between steps. */
  private void followProvider() {
    if (provider.bits() != bench.scene().provider().bits()) {
      provider = bench.scene().provider();
      kernels = DirectionKernels.of(directions, provider);
    }
  }
}
