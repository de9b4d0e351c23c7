package pond.internal.method.directions;

import static pond.internal.method.directions.Batch.STRIDE;
import static pond.internal.method.directions.Directions.RUN;
import static pond.internal.method.directions.Directions.at;

import pond.internal.simd.kernel.Machine;

/** {@link VectorKernels} line for line, on one direction at a time. It needs no vector module. */
final class ScalarKernels implements DirectionKernels {
  private static final boolean FUSED = Machine.hasFma();

  private final Directions directions;
  private final double[] basis;
  private final int terms;
  private final int set;
  private final int evenTerms;

  ScalarKernels(Directions directions, Expansion expansion) {
    this.directions = directions;
    basis = directions.basis(expansion.terms());
    terms = expansion.size();
    set = terms * STRIDE;
    evenTerms = expansion.evenTerms();
  }

  @Override
  public void reconstruct(Batch batch, int slot, double[] populations) {
    double[] row = batch.row();
    for (int i = 0; i < directions.half(); i++) {
      int upper = at(0, i);
      int lower = at(0, directions.mirrored(i));
      for (int n = 0; n < batch.cells(); n++) {
        int first = batch.index(slot, n);
        double even = 0;
        for (int t = 0; t < evenTerms; t++) {
          even = fma(basis[upper + t * RUN], row[first + t * STRIDE], even);
        }
        double odd = 0;
        for (int t = evenTerms; t < terms; t++) {
          odd = fma(basis[upper + t * RUN], row[first + t * STRIDE], odd);
        }
        populations[upper + n * RUN] = even + odd;
        populations[lower + n * RUN] = even - odd;
      }
    }
  }

  @Override
  public void interpolate(Batch batch, int slot, int pointSlot, double[] departed) {
    double[] row = batch.row();
    for (int i = 0; i < directions.half(); i++) {
      int upper = at(0, i);
      int lower = at(0, directions.mirrored(i));
      double cx = directions.velocities(0)[upper];
      double cy = directions.velocities(1)[upper];
      double cyDown = directions.velocities(1)[lower];
      for (int n = 0; n < batch.cells(); n++) {
        int point = batch.index(pointSlot, n);
        double x = fma(cx, row[point + STRIDE], row[point]);
        double drift = row[point + 2 * STRIDE];
        double spread = row[point + 3 * STRIDE];
        double yUp = fma(cy, spread, drift);
        double yDown = fma(cyDown, spread, drift);

        double up = 0;
        double down = 0;
        for (int powerOfY = 2; powerOfY >= 0; powerOfY--) {
          int first = batch.index(slot + 3 * powerOfY * terms, n);
          double even0 = 0;
          double even1 = 0;
          double even2 = 0;
          for (int t = 0; t < evenTerms; t++) {
            double term = basis[upper + t * RUN];
            even0 = fma(term, row[first + t * STRIDE], even0);
            even1 = fma(term, row[first + t * STRIDE + set], even1);
            even2 = fma(term, row[first + t * STRIDE + 2 * set], even2);
          }
          double odd0 = 0;
          double odd1 = 0;
          double odd2 = 0;
          for (int t = evenTerms; t < terms; t++) {
            double term = basis[upper + t * RUN];
            odd0 = fma(term, row[first + t * STRIDE], odd0);
            odd1 = fma(term, row[first + t * STRIDE + set], odd1);
            odd2 = fma(term, row[first + t * STRIDE + 2 * set], odd2);
          }
          double even = fma(x, fma(x, even2, even1), even0);
          double odd = fma(x, fma(x, odd2, odd1), odd0);
          up = fma(yUp, up, even + odd);
          down = fma(yDown, down, even - odd);
        }
        departed[upper + n * RUN] = up;
        departed[lower + n * RUN] = down;
      }
    }
  }

  @Override
  public void collide(Batch batch, int slot, double[] extra, double[] populations) {
    for (int i = 0; i < directions.size(); i++) {
      double weight = directions.weights()[at(0, i)];
      double isotropic = directions.isotropic()[at(0, i)];
      for (int n = 0; n < batch.cells(); n++) {
        double level = batch.get(slot, n);
        double bulge = batch.get(slot + 1, n);
        double retained = batch.get(slot + 2, n);
        double equilibrium = fma(bulge, isotropic, level * weight);

        int at = at(n, i);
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
