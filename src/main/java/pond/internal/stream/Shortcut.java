package pond.internal.stream;

import java.util.Arrays;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.physics.Domain;

/**
 * Skips the arithmetic for uniform gas, without changing a bit. Cells that see the same state all
 * around get the same result, so from each side of a tile it peels a slab of such cells, streams
 * one, and copies that to the others. In flow that is uniform nowhere, it gives up at once.
 */
public final class Shortcut implements TilePass {
  /** Slabs are cut in whole vectors along x; a thinner one would not pay along any axis. */
  private static final int THINNEST = 8;

  private final Workbench bench;
  private final Scene scene;
  private final Domain domain;
  private final Streamer streamer;
  private final Uniformity uniformity;
  private final Patch rest = new Patch();
  private final Patch slab = new Patch();
  private final Patch part = new Patch();

  private Shortcut(Workbench bench, Streamer streamer) {
    this.bench = bench;
    this.streamer = streamer;
    scene = bench.scene();
    domain = scene.domain();
    uniformity = new Uniformity(scene);
  }

  /** The streamer itself under a body force, which may differ from cell to cell, or if asked. */
  public static TilePass around(Streamer streamer, Workbench bench) {
    boolean wanted = Boolean.parseBoolean(System.getProperty("pond.skipUniform", "true"));
    boolean forced = bench.scene().domain().model().forced();
    return wanted && !forced ? new Shortcut(bench, streamer) : streamer;
  }

  @Override
  public void run(Box tile) {
    rest.cover(tile);
    for (int axis = domain.axes() - 1; axis >= 0; axis--) {
      peel(axis, false);
      peel(axis, true);
    }
    if (hasAtLeast(1)) {
      streamer.stream(rest);
    }
  }

  private void peel(int axis, boolean high) {
    if (!hasAtLeast(THINNEST)) {
      return;
    }
    int depth = uniformity.depth(rest, axis, high);
    bench.stopwatch().lap(Phase.UNIFORM);
    if (depth < THINNEST) {
      return;
    }
    if (axis == 0 && depth < rest.size(0)) {
      depth -= depth % THINNEST;
    }
    slab.cover(rest);
    slab.keep(axis, high, depth);
    rest.keep(axis, !high, rest.size(axis) - depth);
    copyMiddleCell();
    for (int a = 0; a < domain.axes(); a++) {
      streamAlongWall(a, false);
      streamAlongWall(a, true);
    }
  }

  private boolean hasAtLeast(int cells) {
    boolean enough = true;
    for (int axis = 0; axis < domain.axes(); axis++) {
      enough &= rest.size(axis) >= cells;
    }
    return enough;
  }

  private void copyMiddleCell() {
    for (int axis = 0; axis < 3; axis++) {
      int middle = slab.from(axis) + slab.size(axis) / 2;
      part.span(axis, middle, middle + 1);
    }
    streamer.stream(part);
    CellArray store = scene.after().cells();
    double[] sample = store.row(part.from(1), part.from(2));
    for (int k = slab.from(2); k < slab.to(2); k++) {
      for (int j = slab.from(1); j < slab.to(1); j++) {
        double[] row = store.row(j, k);
        for (int slot = 0; slot < domain.cells().stored(); slot++) {
          double value = sample[store.at(slot, part.from(0))];
          Arrays.fill(row, store.at(slot, slab.from(0)), store.at(slot, slab.to(0)), value);
        }
      }
    }
    bench.stopwatch().lap(Phase.UNIFORM);
  }

  /** A wall's faces are sealed, so the cells at one do not share the others' result. */
  private void streamAlongWall(int axis, boolean high) {
    int outermost = high ? domain.grid().cells(axis) - 1 : 0;
    if (scene.edges().walls(axis, high) != null && slab.end(axis, high) == outermost) {
      part.cover(slab);
      part.keep(axis, high, 1);
      streamer.stream(part);
    }
  }
}
