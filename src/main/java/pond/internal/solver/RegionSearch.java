package pond.internal.solver;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import pond.internal.mesh.BlockTree;
import pond.internal.mesh.Box;
import pond.internal.mesh.Location;
import pond.internal.parallel.ThreadPool;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Refinement;

/** Finds the nodes in which a region of refinement holds a cell's centre, from level to level. */
final class RegionSearch {
  /** It starts from all cells of the finest level that has no more than so many. */
  private static final long SCANNED_ONCE = 1 << 22;

  private static final long SCANNED_OFTEN = 1 << 14;

  private final BlockTree tree;
  private final long mostLeaves;
  private final ThreadPool threads;
  private boolean wasCutShort;

  RegionSearch(BlockTree tree, long mostLeaves, ThreadPool threads) {
    this.tree = tree;
    this.mostLeaves = mostLeaves;
    this.threads = threads;
  }

  /** Whether a search has ended early, as its nodes could not fit the memory. */
  boolean wasCutShort() {
    return wasCutShort;
  }

  /** Adds the nodes that must be split for a region at a time. Returns whether it was found. */
  boolean addSplits(Refinement.Zone zone, double time, Set<Location> split) {
    int level =
        tree.finestWithin(zone.level(), zone.inside().isSteady() ? SCANNED_ONCE : SCANNED_OFTEN);
    List<Location> found = holding(zone.inside(), time, tree.wholeLevel(level));
    for (; level < zone.level(); level++) {
      if ((long) found.size() << tree.axes() > mostLeaves) {
        wasCutShort = true;
        break;
      }
      Set<Location> near = new HashSet<>();
      for (Location node : found) {
        near.addAll(
            tree.meeting(level + 1, tree.cells(node).grown(tree.axes(), 1).scaled(tree.axes(), 1)));
      }
      found = holding(zone.inside(), time, List.copyOf(near));
    }
    found.stream().filter(node -> node.level() > 0).map(Location::parent).forEach(split::add);
    return !found.isEmpty();
  }

  private List<Location> holding(Field inside, double time, List<Location> nodes) {
    boolean[] holds = new boolean[nodes.size()];
    threads.run(holds.length, (_, n) -> holds[n] = holds(inside, time, nodes.get(n)));
    return IntStream.range(0, holds.length).filter(n -> holds[n]).mapToObj(nodes::get).toList();
  }

  private boolean holds(Field inside, double time, Location node) {
    Grid grid = tree.coordinates(node.level()).grid();
    Box cells = tree.cells(node);
    for (int row = 0; row < cells.rows(); row++) {
      double y = grid.centre(1, cells.rowJ(row));
      double z = grid.centre(2, cells.rowK(row));
      for (int i = cells.x0(); i < cells.x1(); i++) {
        if (inside.at(grid.centre(0, i), y, z, time) != 0) {
          return true;
        }
      }
    }
    return false;
  }
}
