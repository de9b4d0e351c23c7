package pond.internal.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pond.internal.method.directions.LanesOverDirections;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.kinetics.ParameterValues;
import pond.internal.method.streaming.Lagrange;
import pond.internal.method.streaming.LagrangeLanes;
import pond.internal.method.streaming.MomentLayout;
import pond.internal.physics.WallFlux;
import pond.internal.physics.boundary.BlockSide;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Scheme;
import pond.model.Scheme.Lanes;

/** Collides a tile and streams it by Lagrange's rule, in one pass, with three rows at hand. */
final class Gather implements TileUpdate {
  private static final int MOVED = Lagrange.FRAMES.slot("moved");
  private static final int OPEN = 0;
  private static final int SEALED = 1;

  /** The kernels for one order of the three rows: below, at and above the nodes. */
  private record Turn(
      List<Row> lines,
      RowTask collide,
      RowTask landings,
      RowTask differences,
      RowTask firstFrame,
      RowTask gatherTotals,
      RowTask gather,
      RowTask finish) {}

  private final Scheme scheme;
  private final Lagrange method;
  private final ParameterValues parameters;
  private final RowMover mover;
  private final Stopwatch stopwatch;
  private final int thread;

  private final Row arrived;
  private final Row differences;
  private final Row frames = Row.of(Lagrange.FRAMES);
  private final RowTask nextFrame;
  private final Turn[] turns = new Turn[3];
  private final WallFlux wallFlux;
  private final Row wallFluxes;
  private final int[][] raised = new int[2][];

  /** The energy that crosses the latest face in moments that {@link #estimateFlux} lacks. */
  private double unseenEnergy;

  Gather(
      Case setup,
      Lagrange method,
      KernelContext context,
      ParameterValues parameters,
      RowMover mover,
      Stopwatch stopwatch,
      int thread) {
    this.method = method;
    this.parameters = parameters;
    this.mover = mover;
    this.stopwatch = stopwatch;
    this.thread = thread;
    scheme = setup.scheme();
    MomentLayout moments = method.moments();
    arrived = Row.of(moments.row());
    differences = Row.of(method.differenceRow());
    nextFrame =
        context.bind(
            method.nextFrame, Map.of("frames", frames, "arrived", arrived, "next", frames));
    LagrangeLanes lanes =
        scheme.lanes() == Lanes.CELLS
            ? LagrangeLanes.overCells(method, context)
            : new LanesOverDirections(method, context);
    List<Row> ring = Row.several(3, method.collidedRow());
    Arrays.setAll(
        turns,
        n ->
            turn(
                context,
                lanes,
                List.of(ring.get((n + 2) % 3), ring.get(n), ring.get((n + 1) % 3))));
    wallFlux =
        new WallFlux(
            method.model(), new EquationOfState(method.model(), setup.gas().gamma()), moments);
    wallFluxes = Row.of(moments.row());
    Arrays.setAll(
        raised,
        axis ->
            IntStream.range(0, moments.size()).map(slot -> moments.raised(slot, axis)).toArray());
  }

  @Override
  public void run(BlockState block, Tile tile) {
    int reach = method.reach();
    int count = tile.size(0);
    for (int j = tile.from(1) - reach; j < tile.to(1) + reach; j++) {
      Turn turn = turns[Math.floorMod(j, 3)];
      mover.prefetch(block.present().cells(), tile.from(0) - 1, j, j, 0, count + 2);
      mover.read(block, block.present(), tile.from(0) - 1, j, 0, count + 2);
      turn.collide().run(count + 2);
      stopwatch.lap(Stopwatch.Phase.COLLISION);
      turn.landings().run(count + 2);
      stopwatch.lap(Stopwatch.Phase.FACES);
      if (j - reach >= tile.from(1)) {
        stream(turns[Math.floorMod(j - reach, 3)], block, tile.from(0), j - reach, count);
      }
    }
  }

  private Turn turn(KernelContext context, LagrangeLanes lanes, List<Row> lines) {
    Map<String, Row> neighbours = method.neighbours(lines);
    Map<String, Row> finishing = new HashMap<>(scheme.hasSafetyNet() ? neighbours : Map.of());
    finishing.putAll(Map.of("arrived", arrived, "result", mover.result, "extras", mover.extras));
    Map<String, Row> differencing = new HashMap<>(neighbours);
    differencing.put("differences", differences);
    Row nodes = lines.get(1).shifted(1);
    return new Turn(
        lines,
        lanes.collision(mover.cells, mover.extras, lines.get(1)),
        scheme.hasSafetyNet()
            ? context.bind(method.landings, Map.of("collided", lines.get(1)))
            : RowTask.NONE,
        context.bind(method.differences, differencing),
        context.bind(method.firstFrame, Map.of("nodes", nodes, "frames", frames)),
        lanes.gather(nodes, differences, frames, arrived, true),
        lanes.gather(nodes, differences, frames, arrived, false),
        context.bind(method.finish(scheme.hasSafetyNet()), finishing));
  }

  private void stream(Turn turn, BlockState block, int i, int j, int count) {
    turn.differences().run(count);
    turn.firstFrame().run(count);
    // A node whose frame has settled keeps it, so further passes for its row change nothing.
    for (int pass = 1;
        pass < scheme.framePasses() && (pass == 1 || frames.firstNonZero(MOVED, 0, count) < count);
        pass++) {
      turn.gatherTotals().run(count);
      nextFrame.run(count);
    }
    turn.gather().run(count);
    stopwatch.lap(Stopwatch.Phase.GATHER);
    sealWalls(turn.lines(), block, i, j, count);
    mover.beginWrite(block, i, j, 0, count);
    turn.finish().run(count);
    stopwatch.lap(Stopwatch.Phase.UPDATE);
    if (scheme.hasSafetyNet()) {
      mover.noteCaught(count);
    }
    mover.endWrite(block, i, j, 0, count);
  }

  /**
   * Quadratic interpolation moves as much through a face as the Lax-Wendroff flux does, so a cell
   * at a wall gets back what sealing would take from that flux.
   */
  private void sealWalls(List<Row> lines, BlockState block, int i, int j, int count) {
    Grid grid = block.block().coordinates().grid();
    for (int end = 0; end < 2; end++) {

      int n = end * (grid.cells(0) - 1) - i;
      if (isWatched(block, 0, end == 1) && n >= 0 && n < count) {
        estimateFlux(0, lines.get(1), n + end, lines.get(1), n + end + 1);
        finishFace(block, 0, end == 1, i + n, j, n);
      }
    }
    // Every corner takes its x wall first, so that mirrored corners round alike.
    for (int end = 0; end < 2; end++) {
      boolean atSide = isWatched(block, 1, end == 1) && j == end * (grid.cells(1) - 1);
      for (int n = 0; atSide && n < count; n++) {
        estimateFlux(1, lines.get(end), n + 1, lines.get(end + 1), n + 1);
        finishFace(block, 1, end == 1, i + n, j, n);
      }
    }
  }

  private static boolean isWatched(BlockState block, int axis, boolean high) {
    return block.walls(axis, high) != null || block.fluxes(axis, high) != null;
  }

  private void finishFace(BlockState block, int axis, boolean high, int i, int j, int n) {
    BlockSide walls = block.walls(axis, high);
    if (walls != null) {
      giveBack(walls, i, j, n);
    }
    SideFluxes fluxes = block.fluxes(axis, high);
    if (fluxes != null) {
      wallFlux.addEnergy(wallFluxes, SEALED, unseenEnergy);
      fluxes.recordAt(i, j, 0, wallFlux, wallFluxes, SEALED);
    }
  }

  /** Moments beyond the lattice's order count as zero; the leak of mass needs none of them. */
  private void estimateFlux(int axis, Row lowRow, int low, Row highRow, int high) {
    double ratio = parameters.get(Parameter.stepOverSpacing(axis));
    for (int slot = 0; slot < raised[axis].length; slot++) {
      int once = raised[axis][slot];
      int twice = once < 0 ? -1 : raised[axis][once];
      double sum = once < 0 ? 0 : lowRow.get(once, low) + highRow.get(once, high);
      double jump = twice < 0 ? 0 : highRow.get(twice, high) - lowRow.get(twice, low);
      wallFluxes.set(slot, OPEN, (sum - ratio * jump) / 2);
    }
    wallFluxes.copyCell(OPEN, wallFluxes, SEALED, raised[axis].length);
    unseenEnergy =
        -ratio
            * (wallFlux.unseenEnergyMoment(highRow, high, axis)
                - wallFlux.unseenEnergyMoment(lowRow, low, axis))
            / 2;
  }

  private void giveBack(BlockSide side, int i, int j, int n) {
    side.mendFlux(thread, i, j, 0, wallFlux, wallFluxes, SEALED);
    double ratio = parameters.get(Parameter.stepOverSpacing(side.side().axis()));
    double inward = side.side().isHigh() ? -ratio : ratio;
    for (int slot = 0; slot < raised[0].length; slot++) {
      double stopped = wallFluxes.get(slot, SEALED) - wallFluxes.get(slot, OPEN);
      arrived.set(slot, n, arrived.get(slot, n) + inward * stopped);
    }
  }
}
