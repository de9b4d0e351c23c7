package pond.internal.parallel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.Mesh;

/**
 * Cells that one block takes from another, on this level or the next.
 *
 * @param cells in the indices of the block that takes them
 * @param dx how much higher those are than in the grid itself, across periodic sides; likewise dy
 *     and dz
 */
public record Transfer(Block from, Block to, Box cells, int dx, int dy, int dz) {
  /** The levels that a block can meet, counted from its own. */
  public static final List<Integer> ALL_LEVELS = List.of(0, 1, -1);

  /**
   * Those in which a rank has a part, in an order that all ranks share.
   *
   * @param wanted the cells that each block of the target takes, among its own and its ghosts
   * @param levels where it takes them from, counted from its own
   */
  public static List<Transfer> between(
      Mesh source, Mesh target, Ranks ranks, Function<Block, Box> wanted, List<Integer> levels) {
    Collection<Block> near = target.blocksOf(ranks.rank());
    if (ranks.size() > 1) {
      Set<Block> sorted =
          new TreeSet<>(
              Comparator.comparingInt(Block::level)
                  .thenComparingInt(b -> b.cells().z0())
                  .thenComparingInt(b -> b.cells().y0())
                  .thenComparingInt(b -> b.cells().x0()));
      sorted.addAll(near);
      List<Transfer> reverse = new ArrayList<>();
      source
          .blocksOf(ranks.rank())
          .forEach(own -> find(target, own, own.withGhosts(), ALL_LEVELS, reverse));
      reverse.forEach(transfer -> sorted.add(transfer.from()));
      near = sorted;
    }
    List<Transfer> all = new ArrayList<>();
    near.forEach(block -> find(source, block, wanted.apply(block), levels, all));
    all.removeIf(each -> each.from.rank() != ranks.rank() && each.to.rank() != ranks.rank());
    return all;
  }

  /** The cells, without the shift. */
  public Box unshifted() {
    return cells.shifted(-dx, -dy, -dz);
  }

  private static void find(
      Mesh source, Block to, Box wanted, List<Integer> levels, List<Transfer> found) {
    if (wanted.isEmpty()) {
      return;
    }
    for (int dz : to.coordinates().periods(2, wanted)) {
      for (int dy : to.coordinates().periods(1, wanted)) {
        for (int dx : to.coordinates().periods(0, wanted)) {
          for (int finer : levels) {
            findShifted(source, new Transfer(to, to, wanted, dx, dy, dz), finer, found);
          }
        }
      }
    }
  }

  /** Cuts a transfer from the block itself into those from the blocks that hold the cells. */
  private static void findShifted(Mesh source, Transfer whole, int finer, List<Transfer> found) {
    Block to = whole.to;
    int axes = to.coordinates().axes();
    int level = to.level() + finer;
    if (level < 0 || level > source.levels()) {
      return;
    }
    for (Block from : source.blocksMeeting(level, whole.unshifted().scaled(axes, finer))) {
      Box image = from.cells().scaled(axes, -finer).shifted(whole.dx, whole.dy, whole.dz);
      if (!(image.equals(to.cells()) && from.equals(to))) {
        found.add(
            new Transfer(from, to, image.intersection(whole.cells), whole.dx, whole.dy, whole.dz));
      }
    }
  }
}
