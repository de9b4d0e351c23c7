package pond.internal.solver;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Mesh;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.CellLayout;
import pond.internal.parallel.Exchange;
import pond.internal.parallel.GhostExchange;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.parallel.Transfer;
import pond.internal.physics.boundary.BlockSide;
import pond.internal.physics.refinement.Resamplers;
import pond.model.Case;
import pond.model.Side;

/**
 * Fills the ghosts of the next state: from other blocks, and then from the boundary conditions. A
 * coarse level comes first, as a finer one's ghosts take their slopes from it.
 */
final class Ghosts {
  private final List<BlockState> blocks;
  private final ThreadPool threads;
  private final int levels;
  private final GhostExchange exchange;
  private final IntFunction<CellArray> nextCells;
  private final Map<Side, Exchange> memories = new EnumMap<>(Side.class);
  private final boolean hasPatchesWithMemory;

  Ghosts(Case setup, Mesh mesh, List<BlockState> blocks, Ranks ranks, ThreadPool threads) {
    this.blocks = blocks;
    this.threads = threads;
    levels = mesh.levels();
    exchange =
        new GhostExchange(
            mesh, ranks, threads, new CellLayout(Model.of(setup)).stored(), Resamplers.GAS);
    nextCells = n -> blocks.get(n).next().cells();
    for (Side side : BlockSide.withMemory(setup)) {
      memories.put(
          side, memoryExchange(setup, side, mesh, mesh, Block::withGhosts, ranks, threads));
    }
    hasPatchesWithMemory =
        memories.keySet().stream().anyMatch(side -> setup.boundary(side).size() > 1);
  }

  /** Carries a side's memories from one mesh into a part of each block of another, or the same. */
  static Exchange memoryExchange(
      Case setup,
      Side side,
      Mesh from,
      Mesh to,
      Function<Block, Box> part,
      Ranks ranks,
      ThreadPool threads) {
    Function<Block, Box> faces =
        block ->
            BlockSide.layer(block.coordinates().grid(), side, block.withGhosts())
                .intersection(part.apply(block));
    return new Exchange(
        from,
        to,
        Transfer.between(from, to, ranks, faces, Transfer.ALL_LEVELS),
        ranks,
        threads,
        BlockSide.memories(setup, side).size(),
        Resamplers.MEMORIES);
  }

  /**
   * Lets the sides' memories follow a step, which is zero at a start. Returns the largest signal
   * rate of the ghosts beyond the sides, and of the sponges' states.
   */
  double fillAfter(double step) {
    exchange.fill(nextCells);
    for (int n = 0; n < blocks.size(); n++) {
      blocks.get(n).advanceBoundaries(step);
    }
    // On one level each block works out its ghosts' memories for itself.
    if (levels > 0) {
      shareMemories();
    }
    return complete();
  }

  /** Leaves the memories as they are. */
  void fill() {
    exchange.fill(nextCells);
    complete();
  }

  /** Gives each block its neighbours' memories. */
  void shareMemories() {
    memories.forEach(
        (side, each) -> each.run(n -> blocks.get(n).memory(side), n -> blocks.get(n).memory(side)));
  }

  private double complete() {
    double rate = 0;
    for (int level = 0; level <= levels; level++) {
      exchange.fillFromCoarser(level, nextCells);
      for (int n = 0; n < blocks.size(); n++) {
        BlockState block = blocks.get(n);
        if (block.block().level() != level) {
          continue;
        }
        // A face may have got the empty memory of another patch, from another level.
        if (levels > 0 && hasPatchesWithMemory) {
          block.advanceBoundaries(0);
        }
        rate = Math.max(rate, block.applyBoundaries(threads));
      }
    }
    return rate;
  }
}
