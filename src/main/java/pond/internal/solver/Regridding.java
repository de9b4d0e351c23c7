package pond.internal.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.BlockTree;
import pond.internal.mesh.Location;
import pond.internal.mesh.RefinedMesh;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.body.SurfaceLeaves;
import pond.internal.physics.boundary.BlockSide;
import pond.model.Case;
import pond.model.InvalidCaseException;
import pond.model.Refinement;

/**
 * Chooses each mesh: from the surfaces, the regions, the flow and the memory. All ranks choose
 * alike.
 */
final class Regridding {
  /** The steps between meshes. */
  static final int INTERVAL = 8;

  /** The share of the heap for blocks. While the flow moves between two meshes, both are held. */
  private static final double HEAP_SHARE = 0.85;

  private final Case setup;
  private final Refinement refinement;
  private final Ranks ranks;
  private final BlockTree root;
  private final SurfaceLeaves surfaces;
  private final RegionSearch regions;
  private final @Nullable Tagging tagging;
  private final boolean changes;
  private final long mostBytes;
  private final Set<Location> fixed = new HashSet<>();
  private final Map<Location, Boolean> allowed = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean hasRunOut;
  private boolean wantsMore;

  /** The property {@code pond.meshBytes} sets another limit to each rank's memory. */
  Regridding(Case setup, Ranks ranks, ThreadPool threads) {
    this.setup = setup;
    this.ranks = ranks;
    refinement = setup.refinement().orElseThrow();
    root = new BlockTree(Solver.levels(setup).stream().map(BlockSide::coordinates).toList());
    tagging = refinement.threshold().isPresent() ? new Tagging(setup, root, ranks, threads) : null;
    changes =
        tagging != null
            || !refinement.regions().stream().allMatch(zone -> zone.inside().isSteady());
    double share = HEAP_SHARE * (double) Runtime.getRuntime().maxMemory() / (changes ? 2 : 1);
    mostBytes = (long) -ranks.max(-(double) Long.getLong("pond.meshBytes", (long) share));
    long leafBytes =
        2L * Double.BYTES * Solver.savedPerCell(setup) * root.edge(0) * root.edge(1) * root.edge(2);
    long mostLeaves = mostBytes / leafBytes * ranks.size();
    surfaces = new SurfaceLeaves(setup, root, mostLeaves, threads);
    regions = new RegionSearch(root, mostLeaves, threads);
    surfaces.leaves().stream()
        .filter(leaf -> leaf.level() > 0)
        .map(Location::parent)
        .forEach(fixed::add);
  }

  SurfaceLeaves surfaces() {
    return surfaces;
  }

  List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  boolean isDue(long steps) {
    return changes && steps > 0 && steps % INTERVAL == 0;
  }

  /** Whether the latest mesh is only a step towards a finer one. */
  boolean wantsMore() {
    return wantsMore;
  }

  /**
   * The mesh from which to refine the initial state.
   *
   * @throws InvalidCaseException if the surfaces alone outgrow the memory
   */
  RefinedMesh first() {
    BlockTree least = root.splitting(fixed);
    if (!fits(meshOf(least))) {
      throw new InvalidCaseException(
          "refinement.surfaces",
          "needs more memory than there is; use a lower level, or more nodes");
    }
    for (int n = 0; n < refinement.regions().size(); n++) {
      Refinement.Zone zone = refinement.regions().get(n);
      if (zone.inside().isSteady() && !regions.addSplits(zone, 0, fixed)) {
        warnings.add(
            "refinement.regions." + (n + 1) + " holds no cell's centre, and so has no effect");
      }
    }
    Set<Location> wanted = new HashSet<>(fixed);
    if (tagging != null) {
      wanted.addAll(tagging.scanInitialState());
    }
    return fitting(permitted(wanted), meshOf(least), least.split(), 0);
  }

  /**
   * The mesh for the steps from a time on; the same one if nothing is to change. No cell changes by
   * more than a level.
   */
  RefinedMesh next(
      RefinedMesh mesh, List<BlockState> blocks, double time, double step, boolean mayCoarsen) {
    BlockTree tree = mesh.tree();
    Set<Location> asked = new HashSet<>(fixed);
    if (tagging != null) {
      asked.addAll(tagging.tag(blocks));
    }
    for (Refinement.Zone zone : refinement.regions()) {
      if (!zone.inside().isSteady()) {
        regions.addSplits(zone, time, asked);
        regions.addSplits(zone, time + INTERVAL * step, asked);
      }
    }
    wantsMore = false;
    Set<Location> wanted = new HashSet<>();
    for (Location each : permitted(asked)) {
      Location node = each;
      for (; !tree.has(node); node = node.parent()) {
        wantsMore = true;
      }
      wanted.add(node);
    }
    Set<Location> kept = new HashSet<>();
    for (Location node : tree.split()) {
      if (!mayCoarsen || node.level() > 0) {
        kept.add(mayCoarsen ? node.parent() : node);
      }
    }
    RefinedMesh next = fitting(wanted, mesh, kept, time);
    wantsMore |= tagging != null && deepest(next.tree()) > deepest(tree);
    return next;
  }

  RefinedMesh meshOf(BlockTree tree) {
    return new RefinedMesh(
        tree, surfaces::kind, StreamingMethod.of(Model.of(setup)).ghosts(), ranks.size());
  }

  /** Gives up the new nodes of the finest levels, until the mesh fits. */
  private RefinedMesh fitting(
      Set<Location> wanted, RefinedMesh last, Set<Location> kept, double time) {
    Set<Location> old = last.tree().split();
    for (int finest = root.levels(); ; finest--) {
      Set<Location> split = new HashSet<>(kept);
      for (Location each : wanted) {
        Location node = each;
        while (node.level() > 0 && node.level() >= finest && !old.contains(node)) {
          node = node.parent();
        }
        if (node.level() < finest || old.contains(node)) {
          split.add(node);
        }
      }
      BlockTree tree = root.splitting(split);
      RefinedMesh mesh = tree.split().equals(old) ? last : meshOf(tree);
      if (mesh.equals(last) || finest == 0 || fits(mesh)) {
        if (!hasRunOut && (finest < root.levels() || regions.wasCutShort())) {
          hasRunOut = true;
          warnings.add(
              String.format(
                  Locale.ROOT,
                  "at t = %.6g the mesh would outgrow the memory, so it is no longer refined as far as asked. Use fewer levels or more nodes; POND_JAVA_OPTS=-Xmx<size> sets the limit",
                  time));
        }
        return mesh;
      }
    }
  }

  private boolean fits(RefinedMesh mesh) {
    long bytes = Solver.bytesNeeded(setup, mesh.blocksOf(ranks.rank()));
    return ranks.max((double) bytes) <= (double) mostBytes;
  }

  /** Each node, or its finest ancestor that can be split without splitting a leaf at a surface. */
  private Set<Location> permitted(Set<Location> nodes) {
    Set<Location> permitted = new HashSet<>();
    for (Location each : nodes) {
      Location node = each;
      while (node.level() > 0 && !isAllowed(node)) {
        node = node.parent();
      }
      if (isAllowed(node)) {
        permitted.add(node);
      }
    }
    return permitted;
  }

  private boolean isAllowed(Location node) {
    if (surfaces.leaves().isEmpty() || node.level() <= refinement.surfaces()) {
      return !surfaces.leaves().contains(node);
    }
    Boolean known = allowed.get(node);
    if (known == null) {
      known = root.needs(node).stream().allMatch(this::isAllowed);
      allowed.put(node, known);
    }
    return known;
  }

  private static int deepest(BlockTree tree) {
    return tree.split().stream().mapToInt(Location::level).max().orElse(-1);
  }
}
