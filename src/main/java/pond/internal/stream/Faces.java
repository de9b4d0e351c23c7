package pond.internal.stream;

import static pond.internal.method.streaming.SweepPrograms.STENCIL;

import org.jspecify.annotations.Nullable;
import pond.internal.method.streaming.KernelSet.Sweeps;
import pond.internal.physics.Edge;
import pond.internal.physics.Seal;

/** The fluxes through a run of faces: all in one go, then the few that need other treatment. */
final class Faces {
  private final Workbench bench;
  private final Scene scene;
  private final Sweeps kernels;
  private final Seal seal;
  private final @Nullable BodyFaces bodies;

  Faces(Workbench bench, Sweeps kernels) {
    this.bench = bench;
    this.kernels = kernels;
    scene = bench.scene();
    seal = new Seal(scene.domain());
    bodies = scene.solids().exist() ? new BodyFaces(bench, kernels, seal) : null;
  }

  /** Fills a row with the fluxes through the low faces of the cells from (i, j, k) on. */
  void flux(int axis, double[][] stencil, double[] flux, int i, int j, int k, int count) {
    bench.plug(stencil).plug(STENCIL, flux).run(kernels.flux().get(axis), count, Phase.FLUX);
    if (scene.marks().anyAmong(axis, i, i + count, j, k)) {
      for (int n = 0; n < count; n++) {
        if (scene.marks().has(axis, i + n, j, k)) {
          bench.runOn(kernels.firstOrder().get(axis), n);
        }
      }
    }
    if (bodies != null) {
      bodies.mend(axis, stencil, flux, i, j, k, count);
    }
    sealSide(axis, false, flux, i, j, k, count);
    sealSide(axis, true, flux, i, j, k, count);
    bench.stopwatch().lap(Phase.FACES);
  }

  private void sealSide(int axis, boolean high, double[] flux, int i, int j, int k, int count) {
    Edge edge = scene.edges().walls(axis, high);
    int side = high ? scene.domain().grid().cells(axis) : 0;
    if (edge == null) {
      return;
    }
    if (axis == 0 && side >= i && side < i + count) {
      edge.seal(seal, edge.face(side, j, k), flux, side - i);
    } else if (axis > 0 && side == (axis == 1 ? j : k)) {
      for (int n = 0; n < count; n++) {
        edge.seal(seal, edge.face(i + n, j, k), flux, n);
      }
    }
  }
}
