package pond.internal.stream;

import static pond.internal.mesh.CellArray.HALO;
import static pond.internal.method.streaming.SweepPrograms.STENCIL;

import pond.internal.simd.kernel.Rows;

/** The latest rows of moments and of fluxes, as a sweep moves along y or z. */
final class Window {
  private final double[][][] stencils = new double[STENCIL][STENCIL][];
  private final double[][] fluxes;

  Window(int slots) {
    for (int n = 0; n < STENCIL; n++) {
      double[] row = Rows.allocate(slots);
      for (int place = 0; place < STENCIL; place++) {
        stencils[Math.floorMod(n + HALO - place, STENCIL)][place] = row;
      }
    }
    fluxes = new double[][] {Rows.allocate(slots), Rows.allocate(slots)};
  }

  double[] moments(int index) {
    return stencil(index)[HALO];
  }

  /** The four rows around the face below an index. */
  double[][] stencil(int index) {
    return stencils[index & (STENCIL - 1)];
  }

  /** The flux through the face below an index. */
  double[] flux(int index) {
    return fluxes[index & 1];
  }
}
