package pond.internal.stream;

import static pond.internal.mesh.CellArray.HALO;

import pond.internal.method.kinetics.Parameter;
import pond.internal.method.streaming.MomentLayout;
import pond.internal.physics.Edge;
import pond.internal.physics.Seal;
import pond.internal.simd.kernel.Rows;

/**
 * Seals walls under Lagrange streaming. Quadratic interpolation moves as much through a face as the
 * Lax-Wendroff flux does, so a cell at a wall gets back what sealing would take from that flux.
 */
final class WallLeak {
  private static final int OPEN = 0;
  private static final int SEALED = 1;

  private final Scene scene;
  private final Seal seal;
  private final int moments;
  private final int[][] raised;
  private final double[] fluxes;

  WallLeak(Scene scene) {
    this.scene = scene;
    MomentLayout layout = scene.domain().moments();
    seal = new Seal(scene.domain());
    moments = layout.moments();
    raised = new int[2][moments];
    for (int slot = 0; slot < moments; slot++) {
      raised[0][slot] = layout.raised(slot, 0);
      raised[1][slot] = layout.raised(slot, 1);
    }
    fluxes = Rows.allocate(moments);
  }

  /** Mends what arrived at the cells of row j from i on. */
  void giveBack(double[][] lines, double[] arrived, int i, int j, int count) {
    for (int end = 0; end < 2; end++) {
      Edge side = scene.edges().walls(0, end == 1);
      int n = side == null ? -1 : side.faces().x0() - i;
      if (side != null && n >= 0 && n < count) {
        int above = HALO + n + end;
        estimate(0, lines[1], above - 1, lines[1], above);
        mend(side, side.face(i + n, j, 0), arrived, n);
      }
    }
    // Every corner takes its x wall first, so that mirrored corners round alike.
    for (int end = 0; end < 2; end++) {
      Edge side = scene.edges().walls(1, end == 1);
      for (int n = 0; side != null && side.faces().y0() == j && n < count; n++) {
        estimate(1, lines[end], HALO + n, lines[end + 1], HALO + n);
        mend(side, side.face(i + n, j, 0), arrived, n);
      }
    }
  }

  /** Moments beyond the lattice's order count as zero; the leak of mass needs none of them. */
  private void estimate(int axis, double[] lowRow, int low, double[] highRow, int high) {
    double ratio = scene.parameters().get(Parameter.stepOverSpacing(axis));
    for (int slot = 0; slot < moments; slot++) {
      int once = raised[axis][slot];
      int twice = once < 0 ? -1 : raised[axis][once];
      double sum = once < 0 ? 0 : lowRow[Rows.at(once, low)] + highRow[Rows.at(once, high)];
      double jump = twice < 0 ? 0 : highRow[Rows.at(twice, high)] - lowRow[Rows.at(twice, low)];
      fluxes[Rows.at(slot, OPEN)] = (sum - ratio * jump) / 2;
    }
    Rows.copyCell(fluxes, OPEN, fluxes, SEALED, moments);
  }

  private void mend(Edge side, int face, double[] arrived, int n) {
    side.seal(seal, face, fluxes, SEALED);
    double ratio = scene.parameters().get(Parameter.stepOverSpacing(side.side().axis()));
    double inward = side.side().isHigh() ? -ratio : ratio;
    for (int slot = 0; slot < moments; slot++) {
      double stopped = fluxes[Rows.at(slot, SEALED)] - fluxes[Rows.at(slot, OPEN)];
      arrived[Rows.at(slot, n)] += inward * stopped;
    }
  }
}
