package pond.internal.physics.body;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import pond.internal.mesh.Block;
import pond.internal.mesh.BlockTree;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Location;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.model.Case;
import pond.model.InvalidCaseException;

/**
 * The leaves of a refined mesh that lie at the obstacles' surfaces. They are all of one level and
 * never change, so no fitted cell meets another level. Every other leaf is all gas or all solid.
 */
public final class SurfaceLeaves {
  /** What a leaf holds. */
  public enum Kind {
    GAS,
    SURFACE,
    SOLID
  }

  /** Cells of the surfaces' level around them, so that no coarser stencil reaches a body. */
  private static final int MARGIN = 8;

  /** The search starts from all cells of the finest level that has no more than so many. */
  private static final long SCANNED_CELLS = 1 << 20;

  private final Case setup;
  private final BlockTree tree;
  private final ThreadPool threads;
  private final double[] counts;
  private final Set<Location> leaves = new HashSet<>();
  private ThinParts thinParts = ThinParts.NONE;

  /**
   * Follows the surfaces from level to level, up to their own.
   *
   * @throws InvalidCaseException if the flow would never notice an obstacle, or there would be too
   *     many leaves
   */
  public SurfaceLeaves(Case setup, BlockTree tree, long mostLeaves, ThreadPool threads) {
    this.setup = setup;
    this.tree = tree;
    this.threads = threads;
    counts = new double[setup.obstacles().size() + 1];
    if (setup.obstacles().isEmpty()) {
      return;
    }
    int level = setup.refinement().orElseThrow().surfaces();
    int first = tree.finestWithin(level, SCANNED_CELLS);
    Map<Location, Bodies> found = follow(first, tree.wholeLevel(first));
    for (int next = first + 1; next <= level; next++) {
      requireRoom(found.size(), next - 1, level, mostLeaves);
      found =
          follow(
              next, found.keySet().stream().flatMap(node -> tree.children(node).stream()).toList());
    }
    Case fine = setup.atLevel(level);
    thinParts = ThinParts.find(fine, List.copyOf(found.values()), Ranks.alone(), threads);
    Bodies.requireVisible(fine, counts, thinParts);
    Stream.concat(
            found.values().stream().map(SurfaceLeaves::besideSolids), thinParts.cells(fine.grid()))
        .filter(cells -> !cells.isEmpty())
        .forEach(cells -> leaves.addAll(tree.meeting(level, cells.grown(tree.axes(), MARGIN))));
  }

  public Set<Location> leaves() {
    return Collections.unmodifiableSet(leaves);
  }

  public Kind kind(Location leaf) {
    if (setup.obstacles().isEmpty() || leaves.contains(leaf)) {
      return setup.obstacles().isEmpty() ? Kind.GAS : Kind.SURFACE;
    }
    Box cells = tree.cells(leaf);
    Solids solids = new Solids(setup.obstacles(), tree.coordinates(leaf.level()));
    return solids.holdCentre(new int[] {cells.x0(), cells.y0(), cells.z0()})
            && solids.holdCentre(new int[] {cells.x1() - 1, cells.y1() - 1, cells.z1() - 1})
        ? Kind.SOLID
        : Kind.GAS;
  }

  /** Those of a block of leaves of one kind, given the case at its level. */
  public Bodies bodies(Case level, Block block) {
    Kind kind = kind(tree.meeting(block.level(), block.cells()).getFirst());
    Bodies bodies =
        new Bodies(level, block, kind == Kind.GAS ? List.of() : level.obstacles(), threads);
    if (kind == Kind.SURFACE) {
      bodies.fitCells(thinParts, threads);
    }
    return bodies;
  }

  /** With each level, a surface doubles its nodes along every axis but one. */
  private void requireRoom(long nodes, int level, int wanted, long mostLeaves) {
    int fitting = level;
    while (fitting < wanted
        && (2 * nodes) << ((tree.axes() - 1) * (fitting + 1 - level)) <= mostLeaves) {
      fitting++;
    }
    if (fitting < wanted) {
      throw new InvalidCaseException(
          "refinement.surfaces",
          "level "
              + wanted
              + " at the obstacles needs more memory than there is; use "
              + fitting
              + ", or more nodes");
    }
  }

  /** The nodes among these, and any that join them, in which a surface shows. */
  private Map<Location, Bodies> follow(int level, List<Location> candidates) {
    Case there = setup.atLevel(level);
    Map<Location, Bodies> found = new HashMap<>();
    Set<Location> seen = new HashSet<>(candidates);
    Deque<Location> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      Location node = open.pop();
      Box cells = tree.cells(node);
      Box around = cells.grown(tree.axes(), 1);
      Bodies bodies =
          new Bodies(there, new Block(cells, around, tree.coordinates(level), level, 0), threads);
      bodies.countCells(counts);
      if (!besideSolids(bodies).isEmpty() || isHitBetweenCentres(bodies)) {
        found.put(node, bodies);
        tree.meeting(level, around).stream().filter(seen::add).forEach(open::add);
      }
    }
    return found;
  }

  private static Box besideSolids(Bodies bodies) {
    Box cells = bodies.cells();
    Box found = CellArray.EMPTY.box();
    for (int row = 0; row < cells.rows(); row++) {
      int j = cells.rowJ(row);
      int k = cells.rowK(row);
      for (int i = cells.x0(); i < cells.x1(); i++) {
        if (!bodies.isSolid(i, j, k) && bodies.isBesideSolid(i, j, k)) {
          found = found.hull(new Box(i, i + 1, j, j + 1, k, k + 1));
        }
      }
    }
    return found;
  }

  private static boolean isHitBetweenCentres(Bodies bodies) {
    Box cells = bodies.cells();
    for (int row = 0; row < cells.rows(); row++) {
      for (int i = cells.x0(); i < cells.x1(); i++) {
        int[] cell = {i, cells.rowJ(row), cells.rowK(row)};
        if (!bodies.isSolid(i, cell[1], cell[2]) && bodies.solids().isHitNear(cell)) {
          return true;
        }
      }
    }
    return false;
  }
}
