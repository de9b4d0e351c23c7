package pond.internal.solver;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.internal.method.streaming.CellLayout;
import pond.internal.method.streaming.ForceWork;
import pond.internal.method.streaming.Metrics;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.physics.BodyForce;
import pond.internal.physics.InitialCondition;
import pond.internal.physics.body.Bodies;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;

/**
 * Points one thread's kernels at runs of cells in a block, and keeps what it sees in the finished
 * ones: their signal rate, and any failures.
 */
final class RowMover {

  /** The cells to read, those to write, and what goes with either. */
  final Row cells;

  final Row result;
  final Row extras = Row.of(CellLayout.EXTRAS);
  final Row forceAlong = Row.of(ForceWork.FORCE);

  final MetricsLoader metrics;
  final FluxRecorder edges;
  private final Grid grid;
  private final Gas gas;
  private final StreamingMethod method;
  private final Model model;
  private final CellLayout layout;
  private final EquationOfState equationOfState;
  private final Stopwatch stopwatch;
  private final Primitives state = new Primitives();
  private LongStream.@Nullable Builder failures;
  private double signalRate;
  private long caught;

  RowMover(Case setup, StreamingMethod method, MetricsLoader metrics, Stopwatch stopwatch) {
    this.metrics = metrics;
    edges = new FluxRecorder(setup, method);
    this.method = method;
    this.stopwatch = stopwatch;
    grid = setup.grid();
    gas = setup.gas();
    model = method.model();
    layout = method.cells();
    cells = Row.movable(layout.row());
    result = Row.movable(layout.row());
    equationOfState = new EquationOfState(model, gas.gamma());
  }

  /** Points a row at cells from index i on. */
  static void point(Row row, CellArray cells, int i, int j, int k) {
    row.moveTo(cells.row(j, k), cells.at(0, i), cells.stride());
  }

  /** Points {@link #cells} at a level, and loads the extras that a collision needs. */
  void read(BlockState block, BlockState.Level level, int i, int j, int k, int count) {
    point(cells, level.cells(), i, j, k);
    loadForce(level.force(), i, j, k, count);
    if (model.forced()) {
      metrics.loadCells(i, j, k, count);
    } else if (model.ownTraceRate()) {
      metrics.loadRadius(j, count);
    }
    if (model.varyingViscosity()) {
      evaluateViscosity(block, level.cells(), i, j, k, count);
    }
    stopwatch.lap(Stopwatch.Phase.COPY);
  }

  /** Points {@link #result} at the next state, and loads what the end of a step needs. */
  void beginWrite(BlockState block, int i, int j, int k, int count) {
    point(result, block.next().cells(), i, j, k);

    loadForce(block.next().force(), i, j, k, count);
    metrics.loadCells(i, j, k, count);
    if (model.axisymmetric() && model.varyingViscosity()) {
      evaluateViscosity(block, block.present().cells(), i, j, k, count);
    }
  }

  /** Loads one component of the force, as its mean and its rise over the step. */
  void loadMeanForce(BlockState block, int axis, int i, int j, int k, int count) {
    BodyForce first = block.present().force();
    BodyForce last = block.next().force();
    int at = forceAlong.index(0, 0);
    Arrays.fill(forceAlong.values(), at, at + count, 0);
    first.copy(axis, i, j, k, count, forceAlong.values(), at);
    for (int n = 0; !last.equals(first) && n < count; n++) {
      double end = last.at(axis, i + n, j, k);
      forceAlong.set(1, n, end - forceAlong.get(0, n));
      forceAlong.set(0, n, (forceAlong.get(0, n) + end) / 2);
    }
  }

  /** Inspects cells that a kernel has finished, and puts solid ones back as they were. */
  void endWrite(BlockState block, int i, int j, int k, int count) {
    Bodies bodies = block.bodies();
    CellArray next = block.next().cells();
    double[] from = block.present().cells().row(j, k);
    int[] runs = bodies.solidRuns(j, k);
    for (int run = 0; run < runs.length; run += 2) {
      int first = Math.max(runs[run], i);
      int length = Math.min(runs[run + 1], i + count) - first;
      for (int slot = 0; length > 0 && slot < layout.stored(); slot++) {
        System.arraycopy(from, next.at(slot, first), next.row(j, k), next.at(slot, first), length);
      }
    }
    inspect(block, i, j, k, count);
    stopwatch.lap(Stopwatch.Phase.COPY);
  }

  /** Inspects the next state as the step that made it would have. */
  TileUpdate measuring(KernelContext context) {
    RowTask measure =
        Metrics.bind(context, method.signalRate(), Map.of("cells", cells, "extras", extras));
    return (block, tile) -> {
      for (int k = tile.from(2); k < tile.to(2); k++) {
        for (int j = tile.from(1); j < tile.to(1); j++) {
          point(cells, block.next().cells(), tile.from(0), j, k);
          metrics.loadCells(tile.from(0), j, k, tile.size(0));
          measure.run(tile.size(0));
          inspect(block, tile.from(0), j, k, tile.size(0));
        }
      }
      stopwatch.lap(Stopwatch.Phase.FACES);
    };
  }

  /** Notes each cell of gas that a sweep along an axis has left unhealthy. */
  void noteFailures(
      Row row, int healthSlot, Bodies bodies, int axis, int i, int j, int k, int count) {
    for (int n = row.firstNonZero(healthSlot, 0, count); n < count; n++) {
      if (row.get(healthSlot, n) != 0 && !bodies.isSolid(i + n, j, k)) {
        failures = failures == null ? LongStream.builder() : failures;
        failures.add(new FailedCell(axis, i + n, j, k, (int) row.get(healthSlot, n)).code(grid));
      }
    }
  }

  /** Counts the finished cells that the safety net caught. */
  void noteCaught(int count) {
    for (int n = 0; n < count; n++) {
      caught += extras.get(CellLayout.CAUGHT, n) > 0 ? 1 : 0;
    }
  }

  boolean hasFailures() {
    return failures != null;
  }

  /** The {@link FailedCell#code}s since the last call. */
  LongStream takeFailures() {
    LongStream taken = failures == null ? LongStream.empty() : failures.build();
    failures = null;
    return taken;
  }

  /** The largest since the last call. */
  double takeSignalRate() {
    collectSignalRates(Row.CAPACITY);
    double most = signalRate;
    signalRate = 0;
    return most;
  }

  long takeCaught() {
    long count = caught;
    caught = 0;
    return count;
  }

  /**
   * Reads from each cache line of the cells from i on, in two rows, which may be the same. Java has
   * no prefetch, and a kernel's long loop keeps few misses in flight.
   */
  void prefetch(CellArray from, int i, int j, int otherJ, int k, int count) {
    double[] one = from.row(j, k);
    double[] other = from.row(otherJ, k);
    int end = layout.stored() * from.stride();
    long bits = 0;
    // Across the slots first, as each may lie in a page that has yet to be looked up.
    for (int n = 0; n < count + 7; n += 8) {
      for (int at = from.at(0, i + Math.min(n, count - 1)); at < end; at += from.stride()) {
        bits |= Double.doubleToRawLongBits(one[at]) | Double.doubleToRawLongBits(other[at]);
      }
    }
    // A result that nothing keeps would let the JIT drop the reads.
    extras.set(CellLayout.CAUGHT, Row.CAPACITY, (double) bits);
  }

  private void loadForce(BodyForce force, int i, int j, int k, int count) {
    for (int axis = 0; model.forced() && axis < model.dimensions(); axis++) {
      force.copy(axis, i, j, k, count, extras.values(), extras.index(CellLayout.FORCE + axis, 0));
    }
  }

  /** Every change to a cell ends here. */
  private void inspect(BlockState block, int i, int j, int k, int count) {
    block.next().uniform().forget(i, i + count, j, k);
    Bodies bodies = block.bodies();
    int[] runs = bodies.solidRuns(j, k);
    for (int run = 0; run < runs.length; run += 2) {
      int at = extras.index(CellLayout.SIGNAL_RATE, 0);
      Arrays.fill(
          extras.values(),
          at + Math.clamp(runs[run] - i, 0, count),
          at + Math.clamp(runs[run + 1] - i, 0, count),
          0);
    }
    noteFailures(extras, CellLayout.HEALTH, bodies, model.axes() - 1, i, j, k, count);
    if (bodies.exist()) {
      // The next row's solid cells would wipe these out.
      collectSignalRates(count);
    }
  }

  private void collectSignalRates(int count) {
    double[] values = extras.values();
    for (int n = extras.index(CellLayout.SIGNAL_RATE, 0), end = n + count; n < end; n++) {
      signalRate = values[n] > signalRate ? values[n] : signalRate;
      values[n] = 0;
    }
  }

  private void evaluateViscosity(
      BlockState block, CellArray cells, int i, int j, int k, int count) {
    double[] row = cells.row(j, k);
    for (int n = 0; n < count; n++) {
      equationOfState.toPrimitives(row, cells.at(0, i + n), cells.stride(), state);
      double temperature = state.temperature() / gas.gasConstant();
      double viscosity = gas.viscosity(temperature);
      if (!(viscosity >= 0 && Double.isFinite(viscosity)) && !block.bodies().isSolid(i + n, j, k)) {
        throw InitialCondition.badViscosity(
            viscosity, temperature, "in " + block.block().coordinates().describeCell(i + n, j, k));
      }
      extras.set(CellLayout.VISCOSITY, n, viscosity);
    }
  }
}
