package pond.internal.mesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import pond.model.Grid;

/**
 * Which parts of the grid are refined. Equal boxes of cells tile the grid, and each may be split
 * into boxes of as many cells on the next level. Those that are not split are the leaves.
 */
public final class BlockTree {
  /** The best edges of a leaf: long rows step faster. Checkpoints depend on these. */
  private static final int[] USUAL_EDGE = {16, 8, 8};

  /** A coarser neighbour's ghosts must fit into a leaf. */
  private static final int SHORTEST_EDGE = 8;

  private final List<Coordinates> levels;
  private final int[] edge = {1, 1, 1};
  private final Set<Location> split;

  /** The grid alone, given the coordinates of every level. */
  public BlockTree(List<Coordinates> levels) {
    this.levels = levels;
    split = Set.of();
    for (int axis = 0; axis < axes(); axis++) {
      int cells = levels.getFirst().grid().cells(axis);
      double usual = USUAL_EDGE[axis];
      edge[axis] =
          IntStream.iterate(SHORTEST_EDGE, n -> n <= cells, n -> n + 2)
              .filter(n -> cells % n == 0)
              .boxed()
              .min(Comparator.comparingDouble(n -> Math.max(n / usual, usual / n)))
              .orElseThrow();
    }
  }

  private BlockTree(BlockTree like, Set<Location> split) {
    levels = like.levels;
    System.arraycopy(like.edge, 0, edge, 0, 3);
    this.split = split;
  }

  /**
   * The smallest tree in which these nodes are split, and leaves that touch differ by one level at
   * most.
   */
  public BlockTree splitting(Collection<Location> nodes) {
    Set<Location> all = new HashSet<>(nodes);
    Deque<Location> open = new ArrayDeque<>(all);
    while (!open.isEmpty()) {
      for (Location parent : needs(open.pop())) {
        if (all.add(parent)) {
          open.add(parent);
        }
      }
    }
    return new BlockTree(this, all);
  }

  /** The nodes of the level below that must be split before this one can be. */
  public List<Location> needs(Location node) {
    return node.level() == 0
        ? List.of()
        : meeting(node.level() - 1, cells(node).grown(axes(), 1).scaled(axes(), -1));
  }

  public int axes() {
    return levels.getFirst().axes();
  }

  /** The finest level that it may have. */
  public int levels() {
    return levels.size() - 1;
  }

  public Coordinates coordinates(int level) {
    return levels.get(level);
  }

  /** The cells along a node's edge. */
  public int edge(int axis) {
    return edge[axis];
  }

  public Set<Location> split() {
    return Collections.unmodifiableSet(split);
  }

  /** Whether a node is a leaf, or is split. */
  public boolean has(Location node) {
    return node.level() == 0 || split.contains(node.parent());
  }

  /** In their natural order. */
  public List<Location> leaves() {
    List<Location> all = new ArrayList<>(wholeLevel(0));
    split.forEach(node -> all.addAll(children(node)));
    all.removeIf(split::contains);
    Collections.sort(all);
    return all;
  }

  public List<Location> children(Location node) {
    return meeting(node.level() + 1, cells(node).scaled(axes(), 1));
  }

  /** All nodes that a level could have. */
  public List<Location> wholeLevel(int level) {
    return meeting(level, Box.of(coordinates(level).grid()));
  }

  /** The finest level, up to one, that has no more than so many cells in all; or else level 0. */
  public int finestWithin(int highest, long cells) {
    int level = highest;
    while (level > 0 && coordinates(level).grid().cellCount() > cells) {
      level--;
    }
    return level;
  }

  /** A node's cells, on its own level. */
  public Box cells(Location node) {
    return new Box(
        node.i() * edge[0],
        (node.i() + 1) * edge[0],
        node.j() * edge[1],
        (node.j() + 1) * edge[1],
        node.k() * edge[2],
        (node.k() + 1) * edge[2]);
  }

  /** The nodes of a level that would hold any of its cells in a box, or their periodic images. */
  public List<Location> meeting(int level, Box box) {
    Grid grid = coordinates(level).grid();
    Box cells = coordinates(level).within(box);
    List<Location> nodes = new ArrayList<>();
    for (int z = start(2, cells); z < cells.z1(); z += edge[2]) {
      for (int y = start(1, cells); y < cells.y1(); y += edge[1]) {
        for (int x = start(0, cells); x < cells.x1(); x += edge[0]) {
          nodes.add(
              new Location(
                  level,
                  Math.floorMod(x, grid.cells(0)) / edge[0],
                  Math.floorMod(y, grid.cells(1)) / edge[1],
                  Math.floorMod(z, grid.cells(2)) / edge[2]));
        }
      }
    }
    return nodes;
  }

  private int start(int axis, Box cells) {
    return Math.floorDiv(cells.from(axis), edge[axis]) * edge[axis];
  }
}
