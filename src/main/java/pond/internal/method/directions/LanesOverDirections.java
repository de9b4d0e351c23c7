package pond.internal.method.directions;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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
  private final KernelContext context;
  private final Model model;
  private final Directions directions;
  private final HelperPrograms helpers;
  private final Slots[] distributions;
  private final Row prepared;
  private final Row populationRow;
  private final Batch batch;
  private final double[] populations;
  private final double[] extra;
  private final double[][] alongX = new double[3][];
  private final double[][] alongY = new double[3][];
  private final DirectionKernels kernels;

  public LanesOverDirections(Lagrange method, KernelContext context) {
    this.context = context;
    model = method.model();
    directions = new Directions(model);
    helpers = HelperPrograms.of(method);
    distributions = new Slots[] {Slots.ofF(model), Slots.ofG(model)};
    prepared = Row.of(helpers.preparedRow);
    populationRow = Row.of(helpers.populationRow);
    batch = new Batch(prepared.values());
    populations = directions.allocate(Batch.CAPACITY);
    extra = directions.allocate(Batch.CAPACITY);
    Arrays.setAll(alongX, _ -> directions.allocate(Batch.CAPACITY));
    Arrays.setAll(alongY, _ -> directions.allocate(Batch.CAPACITY));
    kernels = DirectionKernels.of(directions, context.provider());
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
  public RowTask gather(Map<String, Row> neighbours, Row frames, Row arrived, boolean totalsOnly) {
    Map<String, Row> rows = new HashMap<>(neighbours);
    rows.putAll(Map.of("frames", frames, "prepared", prepared));
    return inBatches(
        context.bind(helpers.beforeGather, rows),
        this::gatherBatch,
        context.bind(
            totalsOnly ? helpers.afterGatherTotals : helpers.afterGather,
            Map.of("frames", frames, "populations", populationRow, "arrived", arrived)));
  }

  private RowTask inBatches(RowTask before, Consumer<Slots> work, RowTask after) {
    return count -> {
      before.run(count);
      for (int from = 0; from < count; from += Batch.CAPACITY) {
        batch.select(from, count);
        for (Slots slots : distributions) {
          work.accept(slots);
          copyToRow(slots);
        }
      }
      after.run(count);
    };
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
    double[] row = populationRow.values();
    int stride = directions.at(1, 0) - directions.at(0, 0);
    for (int i = 0, size = directions.size(), cells = batch.cells(); i < size; i++) {
      int start = Row.at(slots.firstPopulation() + i, batch.first());
      for (int n = 0, from = directions.at(0, i); n < cells; n++, from += stride) {
        row[start + n] = populations[from];
      }
    }
  }
}
