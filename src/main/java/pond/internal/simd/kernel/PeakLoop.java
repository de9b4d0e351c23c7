package pond.internal.simd.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Fused multiply-adds and nothing else: the arithmetic that no kernel can outdo. */
public final class PeakLoop {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  /** Enough independent sums for two units with a latency of five cycles. */
  private static final int CHAINS = 10;

  private static final int ROUNDS = 4096;
  private static final int CALLS = 256;

  /** The vectors that one run computes. */
  public static final int VECTORS = CHAINS * ROUNDS * CALLS;

  private PeakLoop() {}

  /** Works for about a millisecond, and returns the number of floating-point operations. */
  public static double run() {
    double[] sums = new double[CHAINS * SPECIES.length()];
    for (int call = 0; call < CALLS; call++) {
      spin(sums, SPECIES.length());
    }
    return 2.0 * VECTORS * SPECIES.length();
  }

  private static void spin(double[] sums, int lanes) {
    DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
    DoubleVector a = DoubleVector.fromArray(SPECIES, sums, 0);
    DoubleVector b = DoubleVector.fromArray(SPECIES, sums, lanes);
    DoubleVector c = DoubleVector.fromArray(SPECIES, sums, 2 * lanes);
    DoubleVector d = DoubleVector.fromArray(SPECIES, sums, 3 * lanes);
    DoubleVector e = DoubleVector.fromArray(SPECIES, sums, 4 * lanes);
    DoubleVector f = DoubleVector.fromArray(SPECIES, sums, 5 * lanes);
    DoubleVector g = DoubleVector.fromArray(SPECIES, sums, 6 * lanes);
    DoubleVector h = DoubleVector.fromArray(SPECIES, sums, 7 * lanes);
    DoubleVector i = DoubleVector.fromArray(SPECIES, sums, 8 * lanes);
    DoubleVector j = DoubleVector.fromArray(SPECIES, sums, 9 * lanes);
    for (int round = 0; round < ROUNDS; round++) {
      a = half.fma(half, a);
      b = half.fma(half, b);
      c = half.fma(half, c);
      d = half.fma(half, d);
      e = half.fma(half, e);
      f = half.fma(half, f);
      g = half.fma(half, g);
      h = half.fma(half, h);
      i = half.fma(half, i);
      j = half.fma(half, j);
    }
    a.intoArray(sums, 0);
    b.intoArray(sums, lanes);
    c.intoArray(sums, 2 * lanes);
    d.intoArray(sums, 3 * lanes);
    e.intoArray(sums, 4 * lanes);
    f.intoArray(sums, 5 * lanes);
    g.intoArray(sums, 6 * lanes);
    h.intoArray(sums, 7 * lanes);
    i.intoArray(sums, 8 * lanes);
    j.intoArray(sums, 9 * lanes);
  }
}
