package pond.internal.method.directions;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.Lagrange;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;

/** The two halves of a gather of {@link LanesOverDirections}, which it interleaves, each alone. */
public final class DirectionStages {
  private final int count;
  private final RowTask changeOfFrame;
  private final DirectionKernels kernels;
  private final Slots[] distributions;
  private final Batch batch;
  private final double[][] alongX = new double[3][];
  private final double[][] alongY = new double[3][];
  private final double[] departed;

  /** The inputs are the neighbours and the "frames". */
  public DirectionStages(
      Lagrange method, KernelContext context, Map<String, Row> inputs, int count) {
    this.count = count;
    Model model = method.model();
    Directions directions = new Directions(model);
    HelperPrograms helpers = HelperPrograms.of(method);
    kernels = DirectionKernels.of(directions, context.provider());
    distributions = new Slots[] {Slots.ofF(model), Slots.ofG(model)};
    Row prepared = Row.of(helpers.preparedRow);
    batch = new Batch(prepared.values());
    Arrays.setAll(alongX, _ -> directions.allocate(Batch.CAPACITY));
    Arrays.setAll(alongY, _ -> directions.allocate(Batch.CAPACITY));
    departed = directions.allocate(Batch.CAPACITY);
    Map<String, Row> rows = new HashMap<>(inputs);
    rows.put("prepared", prepared);
    changeOfFrame = context.bind(helpers.beforeGather, rows);
    reconstruct();
  }

  /** With the change of frame that comes first. */
  public void reconstruct() {
    changeOfFrame.run(count);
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
