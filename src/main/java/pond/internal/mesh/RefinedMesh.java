package pond.internal.mesh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * The leaves of a tree, joined into blocks: long rows step faster, and need fewer ghosts. The
 * blocks follow a Z-order curve, of which each rank takes an equal piece. They are the same on any
 * number of ranks.
 */
public final class RefinedMesh implements Mesh {
  /** The most cells along each edge of a block, by the number of axes. */
  private static final int[][] LONGEST = {{1024, 1, 1}, {136, 128, 1}, {136, 48, 48}};

  private final BlockTree tree;
  private final int ghosts;
  private final List<Block> blocks = new ArrayList<>();
  private final List<List<Block>> byLevel = new ArrayList<>();

  private record Joined(int level, Box cells, long order) {}

  /** Joins only leaves of the same kind. */
  public RefinedMesh(BlockTree tree, Function<Location, ?> kind, int ghosts, int ranks) {
    this.tree = tree;
    this.ghosts = ghosts;
    Map<Location, Object> free = new HashMap<>();
    List<Location> leaves = tree.leaves();
    leaves.forEach(leaf -> free.put(leaf, kind.apply(leaf)));
    List<Joined> joined = new ArrayList<>();
    for (Location leaf : leaves) {
      if (free.containsKey(leaf)) {
        joined.add(new Joined(leaf.level(), join(leaf, free), order(leaf)));
      }
    }
    joined.sort(Comparator.comparingLong(Joined::order));
    for (int level = 0; level <= tree.levels(); level++) {
      byLevel.add(new ArrayList<>());
    }
    long total = joined.stream().mapToLong(each -> work(each.cells())).sum();
    long done = 0;
    for (Joined each : joined) {
      Box cells = each.cells();
      int rank = (int) ((done + work(cells) / 2.0) / (double) total * ranks);
      done += work(cells);
      Block block =
          new Block(
              cells,
              cells.grown(tree.axes(), ghosts),
              coordinates(each.level()),
              each.level(),
              rank);
      blocks.add(block);
      byLevel.get(each.level()).add(block);
    }
  }

  public BlockTree tree() {
    return tree;
  }

  /** Those of all ranks, in the order of their ranks. */
  public List<Block> blocks() {
    return Collections.unmodifiableList(blocks);
  }

  public long cells() {
    return blocks.stream().mapToLong(block -> block.cells().cells()).sum();
  }

  @Override
  public int levels() {
    return tree.levels();
  }

  @Override
  public Coordinates coordinates(int level) {
    return tree.coordinates(level);
  }

  @Override
  public int ghosts() {
    return ghosts;
  }

  @Override
  public List<Block> blocksOf(int rank) {
    return blocks.stream().filter(block -> block.rank() == rank).toList();
  }

  @Override
  public List<Block> blocksMeeting(int level, Box box) {
    List<Block> found = new ArrayList<>();
    for (Block block : byLevel.get(level)) {
      if (block.cells().meets(box)) {
        found.add(block);
      }
    }
    return found;
  }

  /** Grows a box from a leaf along each axis in turn, and takes its leaves from the free ones. */
  private Box join(Location first, Map<Location, Object> free) {
    Object kind = Objects.requireNonNull(free.remove(first));
    Box cells = tree.cells(first);
    for (int axis = 0; axis < tree.axes(); axis++) {
      int end =
          Math.min(
              coordinates(first.level()).grid().cells(axis),
              cells.from(axis) + LONGEST[tree.axes() - 1][axis]);
      for (int to = cells.to(axis) + tree.edge(axis); to <= end; to += tree.edge(axis)) {
        List<Location> more = tree.meeting(first.level(), cells.with(axis, cells.to(axis), to));
        if (!more.stream().allMatch(leaf -> kind.equals(free.get(leaf)))) {
          break;
        }
        more.forEach(free::remove);
        cells = cells.with(axis, cells.from(axis), to);
      }
    }
    return cells;
  }

  /** A block's ghosts cost about half as much as its cells. */
  private long work(Box cells) {
    return cells.cells() + cells.grown(tree.axes(), ghosts).cells();
  }

  private long order(Location leaf) {
    int shift = tree.levels() - leaf.level();
    long everyThirdBit = 0x1249249249249249L;
    return Long.expand((long) leaf.i() << shift, everyThirdBit)
        | Long.expand((long) leaf.j() << shift, everyThirdBit << 1)
        | Long.expand((long) leaf.k() << shift, everyThirdBit << 2);
  }
}
