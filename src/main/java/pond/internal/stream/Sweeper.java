package pond.internal.stream;

import static pond.internal.mesh.CellArray.HALO;

import pond.internal.method.streaming.KernelSet;
import pond.internal.method.streaming.KernelSet.Sweeps;
import pond.internal.physics.Domain;
import pond.internal.simd.kernel.Rows;

/**
 * A whole step of conservative streaming in one pass over memory. Each row is collided and swept
 * along x as it is read. It then waits in a {@link Window} until the rows beyond it are there too,
 * is swept along y, and in 3-D waits once more for z.
 */
public final class Sweeper extends Streamer {
  private final Workbench bench;
  private final Scene scene;
  private final Domain domain;
  private final RowMover mover;
  private final Faces faces;
  private final Sweeps kernels;
  private final double[] oldCells;
  private final double[] newCells;
  private final double[][] collided;
  private final double[] fluxAlongX;
  private final Window alongY;
  private final Window[] alongZ;

  /** For tiles of at most this many cells along y, if the grid has a third axis. */
  public Sweeper(Workbench bench, int mostRows) {
    this.bench = bench;
    scene = bench.scene();
    domain = scene.domain();
    mover = new RowMover(bench);
    kernels = KernelSet.sweeps(domain.model(), scene.solids().exist());
    faces = new Faces(bench, kernels);
    oldCells = mover.newRow();
    newCells = mover.newRow();
    int slots = domain.moments().slots();
    double[] row = Rows.allocate(slots);
    collided = new double[][] {row, row, row, row};
    fluxAlongX = Rows.allocate(slots);
    alongY = new Window(slots);
    alongZ = new Window[domain.axes() == 3 ? mostRows : 0];
    for (int j = 0; j < alongZ.length; j++) {
      alongZ[j] = new Window(slots);
    }
  }

  @Override
  void stream(Patch patch) {
    int marginY = domain.axes() > 1 ? HALO : 0;
    int marginZ = domain.axes() > 2 ? HALO : 0;
    for (int k = patch.from(2) - marginZ; k < patch.to(2) + marginZ; k++) {
      for (int j = patch.from(1) - marginY; j < patch.to(1) + marginY; j++) {
        collideAndSweep(patch, j, k);
      }
    }
  }

  private void collideAndSweep(Patch patch, int j, int k) {
    int width = patch.size(0);
    mover.load(scene.before(), patch.from(0) - HALO, j, k, width + 2 * HALO, oldCells);
    bench.plug(0, oldCells).plug(1, collided[0]);
    bench.run(kernels.collision(), width + 2 * HALO, Phase.COLLISION);
    faces.flux(0, collided, fluxAlongX, patch.from(0), j, k, width + 1);
    bench.plug(0, collided[0]).plug(1, fluxAlongX).plug(2, fluxAlongX);
    update(patch, 0, j, k);
  }

  /**
   * Row (j, k) has joined a window: it completes the stencil of a face, and that a row's fluxes.
   */
  private void sweep(Patch patch, int axis, Window window, int j, int k) {
    int face = (axis == 1 ? j : k) - 1;
    int cell = face - 1;
    if (face >= patch.from(axis)) {
      int faceJ = axis == 1 ? face : j;
      int faceK = axis == 2 ? face : k;
      faces.flux(
          axis,
          window.stencil(face),
          window.flux(face),
          patch.from(0),
          faceJ,
          faceK,
          patch.size(0));
    }
    if (cell >= patch.from(axis)) {
      bench.plug(0, window.moments(cell)).plug(1, window.flux(cell)).plug(2, window.flux(face));
      update(patch, axis, axis == 1 ? cell : j, axis == 2 ? cell : k);
    }
  }

  /** Applies the fluxes that are plugged in, and hands the row to the next axis or to the grid. */
  private void update(Patch patch, int axis, int j, int k) {
    int i = patch.from(0);
    int width = patch.size(0);
    if (axis == domain.axes() - 1) {
      mover.loadForce(scene.after().force(), i, j, k, width, newCells);
      bench.plug(3, newCells).run(kernels.update().get(axis), width, Phase.UPDATE);
      mover.store(newCells, 0, i, j, k, width);
      return;
    }
    Window next = axis == 0 ? alongY : alongZ[j - patch.from(1)];
    double[] swept = next.moments(axis == 0 ? j : k);
    bench.plug(3, swept).run(kernels.update().get(axis), width, Phase.UPDATE);
    mover.noteFailures(swept, domain.moments().health(), axis, i, j, k, width);
    sweep(patch, axis + 1, next, j, k);
  }
}
