package pond.internal.method.directions;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.Lagrange;
import pond.internal.method.streaming.LagrangeLanes;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;

/**
 * Lagrange streaming as the paper tells it, population by population. Both halves of the step go
 * the same way: a helper prepares a row of cells, the {@link DirectionKernels} take f and g through
 * it batch by batch, and another helper sums the populations into moments.
 */
public final class LanesOverDirections implements LagrangeLanes {
  private record Distribution(Slots slots, DirectionKernels kernels) {}

  private final KernelContext context;
  private final Model model;

  private final HelperPrograms helpers;
  private final Distribution[] distributions;
  private final Row prepared;
  private final Row populationRow;
  private final Batch batch;
  private final double[] populations;
  private final double[] extra;

  /** The direction in each slot of the row of populations. */
  private final int[] bySlot;

  public LanesOverDirections(Lagrange method, KernelContext context) {
    this.context = context;
    model = method.model();
    Directions directions = new Directions(model);
    int nodes = model.quadrature().size();
    bySlot =
        IntStream.range(0, directions.count())
            .map(n -> directions.of(n % nodes, n / nodes))
            .toArray();
    helpers = HelperPrograms.of(method);
    distributions =
        Stream.of(Slots.ofF(model), Slots.ofG(model))
            .map(
                slots ->
                    new Distribution(
                        slots,
                        DirectionKernels.of(directions, slots.expansion(), context.provider())))
            .toArray(Distribution[]::new);
    prepared = Row.of(helpers.preparedRow);
    populationRow = Row.of(helpers.populationRow);
    batch = new Batch(prepared.values());
    populations = directions.allocate();
    extra = directions.allocate();
  }

  /** The generated kernels that help to do the work of one with lanes over cells. */
  public static List<Kernel> generatedFor(Lagrange method, Kernel overCells) {
    HelperPrograms helpers = HelperPrograms.of(method);
    return Map.of(
            method.collision,
            List.of(helpers.beforeCollision, helpers.afterCollision),
            method.gather(true),
            List.of(helpers.beforeGather, helpers.afterGatherTotals),
            method.gather(false),
            List.of(helpers.beforeGather, helpers.afterGather))
        .getOrDefault(overCells, List.of(overCells));
  }

  @Override
  public RowTask collision(Row cells, Row extras, Row collided) {
    return inBatches(
        context.bind(
            helpers.beforeCollision,
            Map.of("cells", cells, "extras", extras, "prepared", prepared)),
        this::collideBatch,
        context.bind(
            helpers.afterCollision,
            Map.of(
                "cells",
                cells,
                "extras",
                extras,
                "populations",
                populationRow,
                "collided",
                collided)));
  }

  @Override
  public RowTask gather(Row nodes, Row differences, Row frames, Row arrived, boolean totalsOnly) {

    return inBatches(
        context.bind(
            helpers.beforeGather,
            Map.of(
                "nodes",
                nodes,
                "differences",
                differences,
                "frames",
                frames,
                "prepared",
                prepared)),
        this::gatherBatch,
        context.bind(
            totalsOnly ? helpers.afterGatherTotals : helpers.afterGather,
            Map.of("frames", frames, "populations", populationRow, "arrived", arrived)));
  }

  private RowTask inBatches(
      RowTask before, BiConsumer<Slots, DirectionKernels> work, RowTask after) {
    return count -> {
      before.run(count);
      for (int from = 0; from < count; from += Batch.CAPACITY) {
        batch.select(from, count);

        for (Distribution each : distributions) {
          work.accept(each.slots(), each.kernels());
          copyToRow(each.slots());
        }
      }
      after.run(count);
    };
  }

  private void collideBatch(Slots slots, DirectionKernels kernels) {
    kernels.reconstruct(batch, slots.coefficients(Slots.OWN), populations);
    if (HelperPrograms.hasExtra(model)) {
      kernels.reconstruct(batch, slots.coefficients(Slots.EXTRA), extra);
    }
    kernels.collide(batch, slots.relaxation(), extra, populations);
  }

  private void gatherBatch(Slots slots, DirectionKernels kernels) {
    kernels.interpolate(batch, slots.coefficients(0), Slots.departure(0), populations);
  }

  /**
   * Turns the populations on their side, one slot for each direction, to be summed. A sum across
   * lanes would be shorter to write, but {@code reduceLanes} adds doubles in no fixed order.
   */
  private void copyToRow(Slots slots) {
    double[] row = populationRow.values();
    for (int slot = 0, cells = batch.cells(); slot < bySlot.length; slot++) {
      int start = batch.index(slots.firstPopulation() + slot, 0);
      int from = Directions.at(0, bySlot[slot]);
      for (int n = 0; n < cells; n++) {
        row[start + n] = populations[from + n * Directions.RUN];
      }
    }
  }
}
