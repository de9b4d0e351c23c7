package pond.internal.method.directions;

import pond.internal.simd.kernel.Machine;

/** {@link VectorKernels} line for line, on one direction at a time. It needs no vector module. */
final class ScalarKernels implements DirectionKernels {
  private static final boolean FUSED = Machine.hasFma();

  private final Directions directions;

  ScalarKernels(Directions directions) {
    this.directions = directions;
  }

  @Override
  public void reconstruct(Batch batch, int slot, int terms, double[] populations) {
    double[] basis = directions.basis();
    for (int n = 0; n < batch.cells(); n += 4) {
      for (int i = 0; i < directions.size(); i++) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int t = 0; t < terms; t++) {
          double term = basis[directions.at(t, i)];
          first = fma(term, batch.get(slot + t, n), first);
          second = fma(term, batch.get(slot + t, n + 1), second);
          third = fma(term, batch.get(slot + t, n + 2), third);
          fourth = fma(term, batch.get(slot + t, n + 3), fourth);
        }
        populations[directions.at(n, i)] = first;
        populations[directions.at(n + 1, i)] = second;
        populations[directions.at(n + 2, i)] = third;
        populations[directions.at(n + 3, i)] = fourth;
      }
    }
  }

  @Override
  public void interpolate(Batch batch, int slot, int axis, double[][] stencil, double[] departed) {
    for (int i = 0; i < directions.size(); i++) {
      double c = directions.velocities(axis)[directions.at(0, i)];
      for (int n = 0; n < batch.cells(); n++) {
        double drift = batch.get(slot, n);
        double spread = batch.get(slot + 1, n);
        double point = fma(c, spread, drift);

        int at = directions.at(n, i);
        double behind = stencil[0][at];
        double here = stencil[1][at];
        double ahead = stencil[2][at];
        double slope = ahead - behind;
        double curve = (ahead + behind) - (here + here);
        departed[at] = fma(point * 0.5, fma(point, curve, slope), here);
      }
    }
  }

  @Override
  public void collide(Batch batch, int slot, double[] extra, double[] populations) {
    for (int i = 0; i < directions.size(); i++) {
      double weight = directions.basis()[directions.at(0, i)];
      double isotropic = directions.isotropic()[directions.at(0, i)];
      for (int n = 0; n < batch.cells(); n++) {
        double level = batch.get(slot, n);
        double bulge = batch.get(slot + 1, n);
        double retained = batch.get(slot + 2, n);
        double equilibrium = fma(bulge, isotropic, level * weight);

        int at = directions.at(n, i);
        double departure = populations[at] - equilibrium;
        double relaxed = fma(retained, departure, equilibrium);
        populations[at] = relaxed + extra[at];
      }
    }
  }

  /** Without the instruction, {@code Math.fma} is very slow, and there is no twin to agree with. */
  private static double fma(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }
}
