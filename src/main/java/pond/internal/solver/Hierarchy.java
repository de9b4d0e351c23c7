package pond.internal.solver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.Location;
import pond.internal.mesh.RefinedMesh;
import pond.internal.mesh.Resampler;
import pond.internal.mesh.RowPool;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.CellLayout;
import pond.internal.parallel.Exchange;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.parallel.Transfer;
import pond.internal.physics.boundary.BlockSide;
import pond.internal.physics.refinement.Resamplers;
import pond.internal.physics.tracer.BlockTracers;
import pond.model.Case;
import pond.model.Flow;
import pond.model.Side;

/** Holds this rank's blocks of a refined mesh, and moves the flow onto each new mesh. */
final class Hierarchy implements RefinedFlow {
  /** The heap may hold this much garbage, beyond as much as is alive. */
  private static final long SPARE_BYTES = 64 << 20;

  private final Flow flow;
  private final Case setup;
  private final List<Case> levels;
  private final List<BlockState> blocks;
  private final MeshRows rows;
  private final Ranks ranks;
  private final ThreadPool threads;
  private final Regridding regridding;
  private final TimeStep timeStep;
  private final RowSampler sampler;
  private final Map<Block, BlockState> states = new HashMap<>();
  private final RowPool pool = new RowPool();
  private RefinedMesh mesh;
  private long cells;
  private long cellUpdates;
  private double savedSignalRate;
  private long aliveBytes;

  /**
   * Fills a list with the blocks of the initial state, whose formulas are evaluated on every level.
   */
  Hierarchy(
      Flow flow,
      List<BlockState> blocks,
      MeshRows rows,
      Ranks ranks,
      ThreadPool threads,
      boolean profile) {
    this.flow = flow;
    setup = flow.setup();
    this.blocks = blocks;
    this.rows = rows;
    this.ranks = ranks;
    this.threads = threads;
    levels = Solver.levels(setup);
    sampler = new RowSampler(setup, blocks, ranks);
    regridding = new Regridding(setup, ranks, threads);
    mesh = regridding.first();
    allocate(mesh);
    timeStep = new TimeStep(setup, mesh, blocks, ranks, threads, profile);
    while (true) {
      rows.initialise(threads);
      timeStep.begin();
      RefinedMesh finer =
          regridding.next(
              mesh,
              blocks,
              0,
              new StepLength(setup).full(timeStep.signalRate(), timeStep.forceRate()),
              false);
      if (finer.equals(mesh)) {
        break;
      }
      allocate(finer);
      timeStep.adopt(finer);
    }
  }

  TimeStep timeStep() {
    return timeStep;
  }

  /** Before a step of about this length. Returns whether the mesh has changed. */
  boolean regridIfDue(long steps, double time, double step) {
    if (!regridding.isDue(steps)) {
      return false;
    }
    timeStep.workers().stopwatch().start();
    RefinedMesh first = mesh;
    // Each round changes a cell by one level, and a new feature may need several.
    for (int round = 0; round == 0 || (round < levels.size() && regridding.wantsMore()); round++) {
      RefinedMesh next = regridding.next(mesh, blocks, time, step, round == 0);
      if (next.equals(mesh)) {
        break;
      }
      moveTo(next);
      timeStep.workers().stopwatch().lap(Stopwatch.Phase.REGRID);
      timeStep.resume(time, 0);
    }
    collectOldMeshes();
    timeStep.workers().stopwatch().lap(Stopwatch.Phase.REGRID);
    return !first.equals(mesh);
  }

  void countStep() {
    cellUpdates += cells;
  }

  double savedSignalRate() {
    return savedSignalRate;
  }

  /** The launcher's collector would let them fill the whole heap before it looked at them. */
  private void collectOldMeshes() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() > 2 * aliveBytes + SPARE_BYTES) {
      System.gc();
      aliveBytes = runtime.totalMemory() - runtime.freeMemory();
    }
  }

  /** Leaves the present flow in the next state of the new blocks. */
  private void moveTo(RefinedMesh next) {
    RefinedMesh last = mesh;
    List<BlockState> old = List.copyOf(blocks);
    Map<Block, BlockState> earlier = Map.copyOf(states);
    allocate(next);
    List<Transfer> transfers =
        Transfer.between(last, next, ranks, Block::cells, Transfer.ALL_LEVELS);
    new Exchange(
            last,
            next,
            transfers,
            ranks,
            threads,
            new CellLayout(Model.of(setup)).stored(),
            Resamplers.GAS)
        .run(n -> old.get(n).present().cells(), n -> blocks.get(n).next().cells());
    if (!setup.tracers().isEmpty()) {
      Resampler tracers =
          Resamplers.tracers(block -> Objects.requireNonNull(earlier.get(block)).present().cells());
      new Exchange(last, next, transfers, ranks, threads, BlockTracers.slots(setup), tracers)
          .run(n -> old.get(n).tracers().present(), n -> blocks.get(n).tracers().present());
    }
    if (setup.steady().isPresent()) {
      new Exchange(
              last, next, transfers, ranks, threads, Changes.names(setup).size(), Resamplers.FLAT)
          .run(n -> old.get(n).lastMeasured(), n -> blocks.get(n).lastMeasured());
    }
    for (Side side : BlockSide.withMemory(setup)) {
      Ghosts.memoryExchange(setup, side, last, next, Block::cells, ranks, threads)
          .run(n -> old.get(n).memory(side), n -> blocks.get(n).memory(side));
    }
    blocks.stream()
        .filter(block -> earlier.containsKey(block.block()))
        .forEach(BlockState::swapLevels);
    List<double[]> spare = new ArrayList<>();
    old.stream()
        .filter(block -> !states.containsKey(block.block()))
        .forEach(block -> block.listRows(spare));
    pool.refill(spare);
    timeStep.adopt(next);
  }

  /** Keeps the blocks that stay as they are. */
  private void allocate(RefinedMesh next) {
    blocks.clear();
    for (Block block : next.blocksOf(ranks.rank())) {
      Case level = levels.get(block.level());
      BlockState kept = states.get(block);
      blocks.add(
          kept != null
              ? kept
              : new BlockState(
                  level, block, regridding.surfaces().bodies(level, block), pool, threads));
    }
    states.clear();
    blocks.forEach(block -> states.put(block.block(), block));
    mesh = next;
    cells = next.cells();
    sampler.forget();
  }

  @Override
  public RefinedMesh mesh() {
    return mesh;
  }

  @Override
  public long cellUpdates() {
    return cellUpdates;
  }

  @Override
  public double signalRate() {
    return timeStep.signalRate();
  }

  @Override
  public List<String> warnings() {
    return regridding.warnings();
  }

  @Override
  public double[] sampleRow(int level, int j, int k) {
    return sampler.sample(level, j, k);
  }

  @Override
  public double[] readLeaf(Location leaf) {
    Box box = mesh.tree().cells(leaf);
    BlockState block = holder(leaf);
    int axes = setup.grid().dimensions();
    double[] values =
        new double
            [block == null
                ? 0
                : rows.stateLayout().stream()
                    .mapToInt(array -> array.count(box, axes, leaf.level()))
                    .sum()];
    if (block != null) {
      rows.copyLeaf(block, box, values, true);
    }
    return ranks.join(values);
  }

  /** Rank 0 alone has the nodes, and later the values. */
  @Override
  public void rebuild(long[] split, double signalRate, long updates) {
    allocate(
        regridding.meshOf(
            mesh.tree()
                .splitting(Arrays.stream(ranks.gather(split)).mapToObj(Location::of).toList())));
    timeStep.adopt(mesh);
    savedSignalRate = signalRate;
    cellUpdates = updates;
  }

  @Override
  public void writeLeaf(Location leaf, double[] values) {
    double[] shared = ranks.join(values);
    BlockState block = holder(leaf);
    if (block != null) {
      rows.copyLeaf(block, mesh.tree().cells(leaf), shared, false);
    }
  }

  @Override
  public void writeBlocks(Path folder, BlockWriter writer) throws IOException {
    Path shared = Path.of(ranks.first(ranks.rank() == 0 ? folder.toAbsolutePath().toString() : ""));
    String failure = "";
    try {
      for (int n = 0; n < mesh.blocks().size(); n++) {
        BlockState block = states.get(mesh.blocks().get(n));
        if (block != null) {
          writer.write(shared, n, new BlockFlow(flow, block, 0));
        }
      }
    } catch (IOException e) {
      failure =
          e.getMessage()
              + (ranks.rank() == 0
                  ? ""
                  : ", on rank " + ranks.rank() + "; every rank must see the folder");
    }
    String first = ranks.first(failure);
    if (!first.isEmpty()) {
      throw new IOException(first);
    }
  }

  private @Nullable BlockState holder(Location leaf) {
    return states.get(mesh.blocksMeeting(leaf.level(), mesh.tree().cells(leaf)).getFirst());
  }
}
