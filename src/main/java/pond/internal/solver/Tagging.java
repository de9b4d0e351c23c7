package pond.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pond.internal.mesh.Block;
import pond.internal.mesh.BlockTree;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Location;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.InitialCondition;
import pond.internal.physics.body.Bodies;
import pond.internal.physics.refinement.Indicator;
import pond.model.Case;

/** Finds the nodes that the flow's features need split. Every rank gets all ranks' finds. */
final class Tagging {
  /**
   * Cells around a find that are refined too. In the steps between meshes a feature moves 6.4 of
   * the finer cells at most, and the indicator itself reaches one of these cells ahead.
   */
  private static final int BUFFER = 3;

  /** Fine cells stay until the level below would see less than this share of the threshold. */
  private static final double HYSTERESIS = 0.75;

  /** The initial state is searched on the finest level that has no more cells than this. */
  private static final long SCANNED_CELLS = 1 << 21;

  private final Case setup;
  private final BlockTree tree;
  private final Ranks ranks;
  private final ThreadPool threads;
  private final List<Indicator> indicators;
  private final List<Set<Location>> found;

  private record Leaf(BlockState block, Location node) {}

  Tagging(Case setup, BlockTree tree, Ranks ranks, ThreadPool threads) {
    this.setup = setup;
    this.tree = tree;
    this.ranks = ranks;
    this.threads = threads;
    double threshold = setup.refinement().orElseThrow().threshold().orElseThrow();
    indicators =
        Stream.generate(() -> new Indicator(setup, threshold)).limit(threads.size()).toList();
    found = Stream.<Set<Location>>generate(HashSet::new).limit(threads.size()).toList();
  }

  /** In the present state. */
  Set<Location> tag(List<BlockState> blocks) {
    List<Leaf> leaves = new ArrayList<>();
    for (BlockState block : blocks) {
      tree.meeting(block.block().level(), block.block().cells())
          .forEach(node -> leaves.add(new Leaf(block, node)));
    }
    threads.run(
        leaves.size(), (thread, n) -> tag(thread, leaves.get(n).block(), leaves.get(n).node()));
    return gather();
  }

  /** In the initial formulas, which may have features that no cell of the grid itself sees. */
  Set<Location> scanInitialState() {
    int level = tree.finestWithin(tree.levels(), SCANNED_CELLS);
    Case there = setup.atLevel(level);
    EquationOfState gas = new EquationOfState(Model.of(there), there.gas().gamma());
    Box whole = Box.of(there.grid());
    int axis = tree.axes() - 1;
    int depth = tree.edge(axis) * (axis == 0 ? 256 : 1);
    for (int from = ranks.rank() * depth;
        level > 0 && from < whole.to(axis);
        from += ranks.size() * depth) {
      Box slab = whole.with(axis, from - 1, from + depth + 1).intersection(whole);
      Block block = new Block(slab, slab, tree.coordinates(level), level, 0);
      Bodies bodies = new Bodies(there, block, threads);
      CellArray cells = new CellArray(slab, EdgeFluxes.totals(there));
      new InitialCondition(there)
          .evaluate(
              block,
              bodies,
              threads,
              (_, i, j, k, state) ->
                  gas.toConserved(state, cells.row(j, k), cells.at(0, i), cells.stride()));
      Box inner = slab.grown(tree.axes(), -1);
      List<Location> nodes = inner.isEmpty() ? List.of() : tree.meeting(level, inner);
      threads.run(
          nodes.size(),
          (thread, n) -> {
            Box above =
                indicators
                    .get(thread)
                    .measure(cells, bodies, tree.cells(nodes.get(n)).intersection(inner))
                    .above();
            splitAround(thread, level - 1, above.isEmpty() ? above : above.scaled(tree.axes(), -1));
          });
    }
    return gather();
  }

  private void tag(int thread, BlockState block, Location leaf) {
    Indicator indicator = indicators.get(thread);
    CellArray cells = block.present().cells();
    Box box = tree.cells(leaf);
    if (leaf.level() < tree.levels()) {
      splitAround(thread, leaf.level(), indicator.measure(cells, block.bodies(), box).above());
    }
    if (leaf.level() > 0) {
      Indicator.Finding coarse =
          indicator.measureCoarsened(block.block().coordinates(), cells, block.bodies(), box);
      splitAround(thread, leaf.level() - 1, coarse.above());
      if (coarse.largest() > HYSTERESIS) {
        found.get(thread).add(leaf.parent());
      }
    }
  }

  private void splitAround(int thread, int level, Box cells) {
    if (!cells.isEmpty()) {
      found.get(thread).addAll(tree.meeting(level, cells.grown(tree.axes(), BUFFER)));
    }
  }

  private Set<Location> gather() {
    long[] mine = found.stream().flatMap(Set::stream).mapToLong(Location::code).toArray();
    found.forEach(Set::clear);
    return Arrays.stream(ranks.gather(mine)).mapToObj(Location::of).collect(Collectors.toSet());
  }
}
