package pond.internal.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.CellLayout;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.physics.body.Bodies;
import pond.internal.physics.body.BodyFace;
import pond.internal.physics.boundary.BlockSide;
import pond.model.Case;
import pond.model.Grid;

/**
 * Skips the arithmetic for uniform gas, without changing a bit. Cells that see the same state all
 * around get the same result, so from each side of a tile it peels a slab of such cells, streams
 * one, and copies that to the others. In flow that is uniform nowhere, it gives up at once.
 */
final class UniformGas implements TileUpdate {
  /** Slabs are cut in whole vectors along x; a thinner one would not pay along any axis. */
  private static final int THINNEST = 8;

  private final TileUpdate streaming;
  private final Stopwatch stopwatch;
  private final FluxRecorder edges;
  private final int axes;
  private final int ghosts;
  private final Model model;
  private final int tracers;
  private final Tile slab = new Tile();
  private final Tile part = new Tile();
  private final Tile reach = new Tile();
  private final long[] reference;
  private final long[] tracerReference;

  /** Refluxing changes cells unseen, so a refined mesh remembers no fills. */
  private final boolean remembers;

  /** The bits of the latest fill. Runs keep this array, so it never changes. */
  private long[] filled;

  private UniformGas(
      TileUpdate streaming,
      StreamingMethod method,
      Case setup,
      FluxRecorder edges,
      Stopwatch stopwatch) {
    this.streaming = streaming;
    this.edges = edges;
    this.stopwatch = stopwatch;
    axes = method.model().axes();
    ghosts = method.ghosts();
    model = method.model();
    tracers = setup.tracers().size();
    remembers = setup.refinement().isEmpty();
    reference = new long[method.cells().stored()];
    tracerReference = new long[tracers];
    filled = reference.clone();
  }

  /** The streaming itself under a body force, which may differ from cell to cell, or if asked. */
  static TileUpdate around(
      TileUpdate streaming,
      StreamingMethod method,
      Case setup,
      FluxRecorder edges,
      Stopwatch stopwatch) {
    boolean wanted = Boolean.parseBoolean(System.getProperty("pond.skipUniform", "true"));
    return wanted && !method.model().forced()
        ? new UniformGas(streaming, method, setup, edges, stopwatch)
        : streaming;
  }

  @Override
  public void run(BlockState block, Tile rest) {
    for (int axis = axes - 1; axis >= 0; axis--) {
      peel(block, rest, axis, false);
      peel(block, rest, axis, true);
    }
    if (hasAtLeast(rest, 1)) {
      streaming.run(block, rest);
    }
  }

  private void peel(BlockState block, Tile rest, int axis, boolean high) {
    if (!hasAtLeast(rest, THINNEST)) {
      return;
    }
    int depth = depth(block, rest, axis, high);
    stopwatch.lap(Stopwatch.Phase.UNIFORM);
    if (depth < THINNEST) {
      return;
    }
    if (axis == 0 && depth < rest.size(0)) {
      depth -= depth % THINNEST;
    }
    slab.cover(rest);
    slab.keep(axis, high, depth);
    rest.keep(axis, !high, rest.size(axis) - depth);
    if (model.stretched()) {
      streamNarrowestCell(block);
    }
    copyOneCell(block);
    edges.spread(block, slab);
    for (int a = 0; a < axes; a++) {
      spreadFluxes(block, a);
    }
    for (int a = 0; a < axes; a++) {
      streamAlongWall(block, a, false);
      streamAlongWall(block, a, true);
    }
  }

  private boolean hasAtLeast(Tile tile, int cells) {
    boolean enough = true;
    for (int axis = 0; axis < axes; axis++) {
      enough &= tile.size(axis) >= cells;
    }
    return enough;
  }

  /** It has the slab's signal rate. */
  private void streamNarrowestCell(BlockState block) {
    Grid grid = block.block().coordinates().grid();
    for (int axis = 0; axis < 3; axis++) {
      int narrowest = slab.from(axis);
      for (int n = narrowest; n < slab.to(axis); n++) {
        narrowest = grid.width(axis, n) < grid.width(axis, narrowest) ? n : narrowest;
      }
      part.span(axis, narrowest, narrowest + 1);
    }
    streaming.run(block, part);
  }

  /** It lies at the slab's open sides, so that it tells their fluxes too, and away from walls. */
  private void copyOneCell(BlockState block) {
    for (int axis = 0; axis < 3; axis++) {
      int index = slab.from(axis) + slab.size(axis) / 2;
      if (openSide(block, axis, false) != null) {
        index = slab.end(axis, false);
      } else if (openSide(block, axis, true) != null) {
        index = slab.end(axis, true);
      }
      part.span(axis, index, index + 1);
    }
    streaming.run(block, part);
    noteFill(block.next().cells());
    UniformRuns runs = block.next().uniform();
    for (int k = slab.from(2); k < slab.to(2); k++) {
      for (int j = slab.from(1); j < slab.to(1); j++) {
        if (runs.run(true, filled, slab.from(0), j, k, false, slab.size(0)) < slab.size(0)) {
          copyOverRow(block.next().cells(), j, k);
          runs.forget(slab.from(0), slab.to(0), j, k);
          if (remembers) {
            runs.remember(slab.from(0), slab.to(0), j, k, filled);
          }
        }
        if (tracers > 0) {
          copyOverRow(block.tracers().next(), j, k);
        }
      }
    }
    stopwatch.lap(Stopwatch.Phase.UNIFORM);
  }

  private void noteFill(CellArray cells) {
    double[] sample = cells.row(part.from(1), part.from(2));
    for (int slot = 0; slot < reference.length; slot++) {
      reference[slot] = Double.doubleToRawLongBits(sample[cells.at(slot, part.from(0))]);
    }
    filled = Arrays.equals(filled, reference) ? filled : reference.clone();
  }

  private void copyOverRow(CellArray cells, int j, int k) {
    double[] sample = cells.row(part.from(1), part.from(2));
    for (int slot = 0; slot < cells.slots(); slot++) {
      double value = sample[cells.at(slot, part.from(0))];
      Arrays.fill(cells.row(j, k), cells.at(slot, slab.from(0)), cells.at(slot, slab.to(0)), value);
    }
  }

  private void spreadFluxes(BlockState block, int axis) {
    SideFluxes low = openSide(block, axis, false);
    SideFluxes high = openSide(block, axis, true);
    if (low != null) {
      low.spread(low, part, slab);
    }
    if (high != null) {
      high.spread(low != null ? low : high, part, slab);
    }
  }

  /** What crosses a side without walls, if the slab reaches it. */
  private @Nullable SideFluxes openSide(BlockState block, int axis, boolean high) {
    int outermost = high ? block.block().coordinates().grid().cells(axis) - 1 : 0;
    return block.walls(axis, high) == null && slab.end(axis, high) == outermost
        ? block.fluxes(axis, high)
        : null;
  }

  /**
   * A wall's faces are sealed, so the cells at one do not share the others' result. Gas that is its
   * own mirror image sends nothing through a mirror anyway.
   */
  private void streamAlongWall(BlockState block, int axis, boolean high) {
    int outermost = high ? block.block().coordinates().grid().cells(axis) - 1 : 0;
    BlockSide wall = block.walls(axis, high);
    if (wall != null && !wall.isMirror() && slab.end(axis, high) == outermost) {
      part.cover(slab);
      part.keep(axis, high, 1);
      streaming.run(block, part);
    }
  }

  /** The layers at one end of an axis whose cells see one state, to the bit. May be negative. */
  private int depth(BlockState block, Tile tile, int axis, boolean high) {
    reach.cover(tile);
    for (int a = 0; a < axes; a++) {
      reach.span(a, tile.from(a) - ghosts, tile.to(a) + ghosts);
    }
    CellArray cells = block.present().cells();
    double[] corner = cells.row(reach.end(1, high), reach.end(2, high));
    for (int slot = 0; slot < reference.length; slot++) {
      reference[slot] = Double.doubleToRawLongBits(corner[cells.at(slot, reach.end(0, high))]);
      // What crosses the radius depends on it.
      if (model.axisymmetric()
          && reference[slot] != 0
          && (slot == CellLayout.momentum(1) || slot > model.dimensions() + 1)) {
        return 0;
      }
    }
    for (int n = 0; n < tracers; n++) {
      CellArray all = block.tracers().present();
      double[] row = all.row(reach.end(1, high), reach.end(2, high));
      tracerReference[n] = Double.doubleToRawLongBits(row[all.at(n, reach.end(0, high))]);
    }
    return (axis == 0 ? shortestRun(block, reach, high) : wholeLayers(block, axis, high))
        - 2 * ghosts;
  }

  private int wholeLayers(BlockState block, int axis, boolean high) {
    part.cover(reach);
    for (int count = 0; count < reach.size(axis); count++) {
      int index = reach.end(axis, high) + (high ? -count : count);
      part.span(axis, index, index + 1);
      if (shortestRun(block, part, false) < part.size(0)) {
        return count;
      }
    }
    return reach.size(axis);
  }

  /** The cells that every row starts with, or ends with, which are gas in the reference state. */
  private int shortestRun(BlockState block, Tile rows, boolean high) {
    Bodies bodies = block.bodies();
    int end = rows.end(0, high);
    int run = rows.size(0);
    for (int k = rows.from(2); k < rows.to(2) && run > 0; k++) {
      for (int j = rows.from(1); j < rows.to(1) && run > 0; j++) {
        for (int n = 0; bodies.touch(j, k) && n < run; n++) {
          run = bodies.isSolid(high ? end - n : end + n, j, k) ? n : run;
        }
        run = bodies.hasThinParts() ? beforeBodyFaces(bodies, end, j, k, high, run) : run;
        run = equalRun(block.present(), end, j, k, high, run);
        if (tracers > 0) {
          run = equalRun(block.tracers().present(), tracerReference, end, j, k, high, run);
        }
      }
    }
    return run;
  }

  /** Reads only the cells that no fill is remembered for. */
  private int equalRun(BlockState.Level level, int i, int j, int k, boolean down, int most) {
    int sign = down ? -1 : 1;
    int run = 0;
    while (run < most) {
      run += level.uniform().run(true, reference, i + sign * run, j, k, down, most - run);
      int unknown = level.uniform().run(false, reference, i + sign * run, j, k, down, most - run);
      int equal = equalRun(level.cells(), reference, i + sign * run, j, k, down, unknown);
      run += equal;
      if (equal < unknown) {
        break;
      }
    }
    return run;
  }

  /** How many cells from (i, j, k) on, or down, hold the wanted bits in their first slots. */
  private static int equalRun(
      CellArray cells, long[] wanted, int i, int j, int k, boolean down, int most) {
    double[] row = cells.row(j, k);
    int run = most;
    for (int slot = 0; slot < wanted.length && run > 0; slot++) {
      int at = cells.at(slot, i);
      if (Double.doubleToRawLongBits(row[at]) != wanted[slot]) {
        return 0;
      }
      run = down ? equalDownFrom(row, at, run) : equalUpFrom(row, at, run);
    }
    return run;
  }

  /** Comparing a run with itself, one place on, finds its first change at the speed of memory. */
  private static int equalUpFrom(double[] row, int first, int most) {
    int change = Arrays.mismatch(row, first, first + most - 1, row, first + 1, first + most);
    return change < 0 ? most : change + 1;
  }

  private static int equalDownFrom(double[] row, int last, int most) {
    if (equalUpFrom(row, last + 1 - most, most) == most) {
      return most;
    }
    int run = 1;
    while (Double.compare(row[last - run], row[last]) == 0) {
      run++;
    }
    return run;
  }

  /** A thin part has no solid cells to end a run. */
  private int beforeBodyFaces(Bodies bodies, int end, int j, int k, boolean high, int most) {
    int run = most;
    for (int axis = 0; axis < axes; axis++) {
      for (BodyFace face : bodies.facesInRow(axis, j, k)) {
        int distance = high ? end - face.i() : face.i() - end;
        run = distance >= 0 ? Math.min(run, distance) : run;
      }
    }
    return run;
  }
}
