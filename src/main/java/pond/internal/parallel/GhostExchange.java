package pond.internal.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import pond.internal.mesh.Block;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Mesh;
import pond.internal.mesh.Resampler;

/**
 * Fills each block's ghosts with the cells that they are: another block's, on this rank or another,
 * or a periodic image. Every ghost comes straight from its owner, so blocks may be thinner than the
 * ghosts are deep. Ghosts beyond the other sides of the grid are left to boundary conditions.
 */
public final class GhostExchange {
  private final Exchange fromSameOrFiner;
  private final List<Exchange> fromCoarser = new ArrayList<>();

  /** For arrays of so many slots over each block and its ghosts. */
  public GhostExchange(Mesh mesh, Ranks ranks, ThreadPool threads, int slots, Resampler resampler) {
    List<List<Transfer>> stages =
        Stream.<List<Transfer>>generate(ArrayList::new).limit(mesh.levels() + 1L).toList();
    for (Transfer each :
        Transfer.between(mesh, mesh, ranks, Block::withGhosts, Transfer.ALL_LEVELS)) {
      stages.get(each.from().level() < each.to().level() ? each.to().level() : 0).add(each);
    }
    stages.forEach(
        stage ->
            fromCoarser.add(new Exchange(mesh, mesh, stage, ranks, threads, slots, resampler)));
    fromSameOrFiner = fromCoarser.removeFirst();
  }

  /**
   * Fills the ghosts that lie in blocks of their own level or a finer one. It takes the arrays of
   * this rank's blocks, by their number. Every rank calls this.
   */
  public void fill(IntFunction<CellArray> ofBlock) {
    fromSameOrFiner.run(ofBlock, ofBlock);
  }

  /** Fills the rest of a level's. Their slopes need all ghosts of the level below. */
  public void fillFromCoarser(int level, IntFunction<CellArray> ofBlock) {
    if (level > 0) {
      fromCoarser.get(level - 1).run(ofBlock, ofBlock);
    }
  }
}
