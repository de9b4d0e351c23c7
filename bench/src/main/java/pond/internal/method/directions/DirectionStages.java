package pond.internal.method.directions;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.Lagrange;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;

/** The two halves of a gather of {@link LanesOverDirections}, each alone. */
public final class DirectionStages {
  private final int count;
  private final RowTask changeOfFrame;
  private final Slots[] distributions;
  private final DirectionKernels[] kernels;
  private final Batch batch;
  private final double[] departed;

  /** The inputs are the "nodes", their "differences" and the "frames". */
  public DirectionStages(
      Lagrange method, KernelContext context, Map<String, Row> inputs, int count) {
    this.count = count;
    Model model = method.model();
    Directions directions = new Directions(model);
    HelperPrograms helpers = HelperPrograms.of(method);
    distributions = new Slots[] {Slots.ofF(model), Slots.ofG(model)};
    kernels =
        Arrays.stream(distributions)
            .map(slots -> DirectionKernels.of(directions, slots.expansion(), context.provider()))
            .toArray(DirectionKernels[]::new);
    Row prepared = Row.of(helpers.preparedRow);
    batch = new Batch(prepared.values());
    departed = directions.allocate();
    Map<String, Row> rows = new HashMap<>(inputs);
    rows.put("prepared", prepared);
    changeOfFrame = context.bind(helpers.beforeGather, rows);
    reconstruct();
  }

  /** As far as Grad's coefficients. */
  public void reconstruct() {
    changeOfFrame.run(count);
  }

  public void interpolate() {
    for (int from = 0; from < count; from += Batch.CAPACITY) {
      batch.select(from, count);
      for (int n = 0; n < kernels.length; n++) {
        kernels[n].interpolate(
            batch, distributions[n].coefficients(0), Slots.departure(0), departed);
      }
    }
  }
}
