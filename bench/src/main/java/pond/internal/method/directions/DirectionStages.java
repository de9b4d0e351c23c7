package pond.internal.method.directions;

import java.util.Arrays;
import pond.internal.method.kinetics.Model;

/** The two halves of a gather of {@link LanesOverDirections}, which it interleaves, each alone. */
public final class DirectionStages {
  private final Workbench bench;
  private final int count;
  private final Helpers helpers;
  private final DirectionKernels kernels;
  private final Slots[] distributions;
  private final Batch batch;
  private final double[][] alongX = new double[3][];
  private final double[][] alongY = new double[3][];
  private final double[] departed;

  public DirectionStages(Workbench bench, double[][] lines, double[] frames, int count) {
    this.bench = bench;
    this.count = count;
    Model model = bench.scene().domain().model();
    Directions directions = new Directions(model);
    helpers = Helpers.of(model);
    kernels = DirectionKernels.of(directions, bench.scene().provider());
    distributions = new Slots[] {Slots.ofF(model), Slots.ofG(model)};
    double[] prepared = Rows.allocate(Slots.prepared(model));
    batch = new Batch(prepared);
    Arrays.setAll(alongX, _ -> directions.allocate(Batch.CAPACITY));
    Arrays.setAll(alongY, _ -> directions.allocate(Batch.CAPACITY));
    departed = directions.allocate(Batch.CAPACITY);
    bench.plug(lines).plug(HelperPrograms.FRAMES, frames).plug(HelperPrograms.PREPARED, prepared);
    reconstruct();
  }

  /** With the change of frame that comes first. */
  public void reconstruct() {
    bench.run(helpers.beforeGather(), count, Phase.GATHER);
    for (int from = 0; from < count; from += Batch.CAPACITY) {
      batch.select(from, count);
      for (Slots slots : distributions) {
        for (int n = 0; n < 3 * 3; n++) {
          kernels.reconstruct(batch, slots.coefficients(n), slots.terms(), alongX[n % 3]);
        }
      }
    }
  }

  public void interpolate() {
    for (int from = 0; from < count; from += Batch.CAPACITY) {
      batch.select(from, count);
      for (Slots _ : distributions) {
        for (double[] line : alongY) {
          kernels.interpolate(batch, Slots.departure(0), 0, alongX, line);
        }
        kernels.interpolate(batch, Slots.departure(1), 1, alongY, departed);
      }
    }
  }
}
