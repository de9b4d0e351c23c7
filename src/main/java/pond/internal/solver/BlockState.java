package pond.internal.solver;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.RowPool;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.BodyForce;
import pond.internal.physics.SpongeLayers;
import pond.internal.physics.body.Bodies;
import pond.internal.physics.boundary.BlockSide;
import pond.internal.physics.tracer.BlockTracers;
import pond.model.Case;
import pond.model.Side;

/** What this rank holds of a block: its gas at two times, its bodies, and its boundaries. */
final class BlockState {
  /** The cells at one time, the body force on them, and what is known to be uniform. */
  record Level(CellArray cells, BodyForce force, UniformRuns uniform) {}

  private final Case setup;
  private final Block block;
  private final EdgeFluxes edges;
  private final Bodies bodies;
  private final List<BlockSide> sides;
  private final @Nullable BlockSide[][] walls = new BlockSide[3][2];
  private final @Nullable SideFluxes[][] fluxes = new SideFluxes[3][2];
  private final @Nullable BlockMeans means;
  private final SpongeLayers sponges;
  private final @Nullable BlockTracers tracers;
  private final @Nullable CellArray lastMeasured;
  private Level present;
  private Level next;

  BlockState(Case setup, Block block, Bodies bodies, RowPool pool, ThreadPool threads) {
    this.setup = setup;
    this.block = block;
    edges = new EdgeFluxes(setup, block.cells());
    StreamingMethod method = StreamingMethod.of(Model.of(setup));
    this.bodies = bodies;
    bodies.findFaces(method.ghosts(), threads);
    sides = BlockSide.of(setup, block, bodies, threads.size());
    for (BlockSide side : sides) {
      walls[side.side().axis()][side.side().isHigh() ? 1 : 0] = side.hasWalls() ? side : null;
      fluxes[side.side().axis()][side.side().isHigh() ? 1 : 0] =
          SideFluxes.of(setup, block, side, bodies);
    }
    means =
        setup.averageFrom().isEmpty() ? null : new BlockMeans(setup, block.cells(), threads.size());
    lastMeasured =
        setup.steady().isEmpty() ? null : new CellArray(block.cells(), Changes.names(setup).size());
    sponges = new SpongeLayers(setup, block, bodies);
    tracers = setup.tracers().isEmpty() ? null : new BlockTracers(setup, block, bodies);
    BodyForce force = new BodyForce(setup, block, bodies);
    CellArray cells = new CellArray(block.withGhosts(), method.cells().stored(), pool);
    present = new Level(cells, force, new UniformRuns(block.cells()));
    next =
        new Level(
            cells.sharingRowsOutside(rowsOfEachLevel(method, block), pool),
            BodyForce.isSteady(setup) ? force : new BodyForce(setup, block, bodies),
            new UniformRuns(block.cells()));
  }

  /** The memory that a block would take. */
  static long bytes(Case setup, Block block) {
    StreamingMethod method = StreamingMethod.of(Model.of(setup));
    Box box = block.withGhosts();
    int forces = BodyForce.components(setup).size();
    long force = forces == 0 ? 0 : CellArray.bytes(box, forces);
    return CellArray.bytes(box, method.cells().stored())
        + CellArray.bytes(rowsOfEachLevel(method, block), method.cells().stored())
        + (BodyForce.isSteady(setup) ? force : 2 * force)
        + (setup.averageFrom().isEmpty()
            ? 0
            : CellArray.bytes(block.cells(), BlockMeans.names(setup).size()))
        + (setup.tracers().isEmpty() ? 0 : CellArray.bytes(box, BlockTracers.slots(setup)) * 2)
        + (setup.steady().isEmpty()
            ? 0
            : CellArray.bytes(block.cells(), Changes.names(setup).size()))
        + (setup.obstacles().isEmpty() ? 0 : box.cells());
  }

  /** The case on the whole grid of the block's level. */
  Case setup() {
    return setup;
  }

  EdgeFluxes edges() {
    return edges;
  }

  Block block() {
    return block;
  }

  Bodies bodies() {
    return bodies;
  }

  List<BlockSide> sides() {
    return sides;
  }

  /** A side, if the block reaches it and some of it is a wall or a plane of symmetry. */
  @Nullable BlockSide walls(int axis, boolean high) {
    return walls[axis][high ? 1 : 0];
  }

  /** What crosses a side, if the block has cells at it and results tell of it. */
  @Nullable SideFluxes fluxes(int axis, boolean high) {
    return fluxes[axis][high ? 1 : 0];
  }

  @Nullable SideFluxes fluxes(Side side) {
    return fluxes(side.axis(), side.isHigh());
  }

  /** What a side keeps for each face; empty if the block does not reach it. */
  CellArray memory(Side side) {
    for (int n = 0; n < sides.size(); n++) {
      if (sides.get(n).side() == side) {
        return sides.get(n).memory();
      }
    }
    return CellArray.EMPTY;
  }

  void commitFluxes() {
    for (int n = 0; n < sides.size(); n++) {
      SideFluxes side = fluxes(sides.get(n).side());
      if (side != null) {
        side.commit();
      }
    }
  }

  BlockMeans means() {
    return Objects.requireNonNull(means, "the case is not averaged");
  }

  /** The state from which {@link Changes} are measured. */
  CellArray lastMeasured() {
    return Objects.requireNonNull(lastMeasured, "the case does not stop when steady");
  }

  Level present() {
    return present;
  }

  Level next() {
    return next;
  }

  BlockTracers tracers() {
    return Objects.requireNonNull(tracers, "the case has no tracers");
  }

  /** Adds the rows of its gas to a list, each once. */
  void listRows(List<double[]> into) {
    present.cells().listRows(block.withGhosts(), into);
    next.cells().listRows(block.cells(), into);
  }

  void swapLevels() {
    Level old = present;
    present = next;
    next = old;
  }

  /** Evaluates the boundaries' values and the force for the next state. */
  void evaluateGivenFields(double time, ThreadPool threads) {
    for (int n = 0; n < sides.size(); n++) {
      sides.get(n).moveTo(time);
    }
    next.force().evaluateAt(time, threads);
    sponges.evaluateAt(time, threads);
    if (tracers != null) {
      tracers.evaluateAt(time, threads);
    }
  }

  void applySponges(double dt, ThreadPool threads) {
    sponges.apply(next.cells(), dt, threads);
  }

  void advanceBoundaries(double dt) {
    for (int n = 0; n < sides.size(); n++) {
      sides.get(n).advance(next.cells(), next.force(), dt);
    }
  }

  /**
   * Fills the next state's ghosts beyond the grid, and returns the largest signal rate of those and
   * of the sponges' states.
   */
  double applyBoundaries(ThreadPool threads) {
    double rate = sponges.signalRate();
    for (int n = 0; n < sides.size(); n++) {
      rate = Math.max(rate, sides.get(n).fill(next.cells(), next.force(), threads));
    }
    return rate;
  }

  /**
   * The levels can share their rows of ghosts, as those are filled only once a step has succeeded.
   * A source term needs them earlier.
   */
  private static Box rowsOfEachLevel(StreamingMethod method, Block block) {
    Box all = block.withGhosts();
    return method.model().sourceMoments().isEmpty()
        ? block.cells().with(0, all.x0(), all.x1())
        : all;
  }

  /**
   * The largest signal rate that the sides and sponges, as last evaluated, would give the present
   * state.
   */
  double trialSignalRate() {
    double rate = sponges.signalRate();
    for (int n = 0; n < sides.size(); n++) {
      rate = Math.max(rate, sides.get(n).trialSignalRate(present.cells(), present.force()));
    }
    return rate;
  }
}
