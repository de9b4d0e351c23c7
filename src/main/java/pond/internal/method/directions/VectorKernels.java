package pond.internal.method.directions;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static pond.internal.method.directions.Batch.STRIDE;
import static pond.internal.method.directions.Directions.RUN;
import static pond.internal.method.directions.Directions.at;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Half of D2Q16 fills one vector of 512 bits, or two of 256. What
 * differs between directions is loaded, and what belongs to the cell is broadcast.
 *
 * <p>A {@code DoubleVector} is an object, which the JIT turns into a register only while it sees
 * the vector's whole life. So the species is a constant, the methods are short, and no vector is
 * passed to a helper or kept in a field.
 */
final class VectorKernels implements DirectionKernels {
  private static final VectorCopies.Shape SHAPE = VectorCopies.shape(MethodHandles.lookup());
  private static final VectorSpecies<Double> SPECIES =
      VectorShape.forBitSize(SHAPE.bits()).withLanes(double.class);

  /** As constants, these let the JIT unroll the sums. */
  private static final int TERMS = SHAPE.expansion().size();

  private static final int EVEN_TERMS = SHAPE.expansion().evenTerms();

  /** The distance in a row from one set of coefficients to the next. */
  private static final int SET = SHAPE.expansion().size() * STRIDE;

  private final Directions directions;
  private final double[] basis;

  VectorKernels(Directions directions) {
    this.directions = directions;
    basis = directions.basis(SHAPE.expansion().terms());
  }

  @Override
  public void reconstruct(Batch batch, int slot, double[] populations) {
    double[] row = batch.row();
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int i = 0; i < directions.half(); i += SPECIES.length()) {
      int upper = at(0, i);
      int lower = at(0, directions.mirrored(i));
      for (int n = 0; n < batch.cells(); n++) {
        int first = batch.index(slot, n);
        DoubleVector even = zero;
        for (int t = 0; t < EVEN_TERMS; t++) {
          even =
              fromArray(SPECIES, basis, upper + t * RUN)
                  .fma(broadcast(SPECIES, row[first + t * STRIDE]), even);
        }
        DoubleVector odd = zero;
        for (int t = EVEN_TERMS; t < TERMS; t++) {
          odd =
              fromArray(SPECIES, basis, upper + t * RUN)
                  .fma(broadcast(SPECIES, row[first + t * STRIDE]), odd);
        }
        even.add(odd).intoArray(populations, upper + n * RUN);
        even.sub(odd).intoArray(populations, lower + n * RUN);
      }
    }
  }

  @Override
  public void interpolate(Batch batch, int slot, int pointSlot, double[] departed) {
    double[] row = batch.row();
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int i = 0; i < directions.half(); i += SPECIES.length()) {
      int upper = at(0, i);
      int lower = at(0, directions.mirrored(i));
      DoubleVector cx = fromArray(SPECIES, directions.velocities(0), upper);
      DoubleVector cy = fromArray(SPECIES, directions.velocities(1), upper);
      DoubleVector cyDown = fromArray(SPECIES, directions.velocities(1), lower);
      for (int n = 0; n < batch.cells(); n++) {
        int point = batch.index(pointSlot, n);
        DoubleVector x =
            cx.fma(broadcast(SPECIES, row[point + STRIDE]), broadcast(SPECIES, row[point]));
        DoubleVector drift = broadcast(SPECIES, row[point + 2 * STRIDE]);
        DoubleVector spread = broadcast(SPECIES, row[point + 3 * STRIDE]);
        DoubleVector yUp = cy.fma(spread, drift);
        DoubleVector yDown = cyDown.fma(spread, drift);

        // Horner's rule in y, and within it in x. Six sums take turns, as each waits for itself.
        DoubleVector up = zero;
        DoubleVector down = zero;
        for (int powerOfY = 2; powerOfY >= 0; powerOfY--) {
          int first = batch.index(slot + 3 * powerOfY * TERMS, n);
          DoubleVector even0 = zero;
          DoubleVector even1 = zero;
          DoubleVector even2 = zero;
          for (int t = 0; t < EVEN_TERMS; t++) {
            DoubleVector term = fromArray(SPECIES, basis, upper + t * RUN);
            even0 = term.fma(broadcast(SPECIES, row[first + t * STRIDE]), even0);
            even1 = term.fma(broadcast(SPECIES, row[first + t * STRIDE + SET]), even1);
            even2 = term.fma(broadcast(SPECIES, row[first + t * STRIDE + 2 * SET]), even2);
          }
          DoubleVector odd0 = zero;
          DoubleVector odd1 = zero;
          DoubleVector odd2 = zero;
          for (int t = EVEN_TERMS; t < TERMS; t++) {
            DoubleVector term = fromArray(SPECIES, basis, upper + t * RUN);
            odd0 = term.fma(broadcast(SPECIES, row[first + t * STRIDE]), odd0);
            odd1 = term.fma(broadcast(SPECIES, row[first + t * STRIDE + SET]), odd1);
            odd2 = term.fma(broadcast(SPECIES, row[first + t * STRIDE + 2 * SET]), odd2);
          }
          DoubleVector even = x.fma(x.fma(even2, even1), even0);
          DoubleVector odd = x.fma(x.fma(odd2, odd1), odd0);
          up = yUp.fma(up, even.add(odd));
          down = yDown.fma(down, even.sub(odd));
        }
        up.intoArray(departed, upper + n * RUN);
        down.intoArray(departed, lower + n * RUN);
      }
    }
  }

  @Override
  public void collide(Batch batch, int slot, double[] extra, double[] populations) {
    for (int i = 0; i < directions.size(); i += SPECIES.length()) {
      DoubleVector weight = fromArray(SPECIES, directions.weights(), at(0, i));
      DoubleVector isotropic = fromArray(SPECIES, directions.isotropic(), at(0, i));
      for (int n = 0; n < batch.cells(); n++) {
        DoubleVector level = broadcast(SPECIES, batch.get(slot, n));
        DoubleVector bulge = broadcast(SPECIES, batch.get(slot + 1, n));
        DoubleVector retained = broadcast(SPECIES, batch.get(slot + 2, n));
        DoubleVector equilibrium = bulge.fma(isotropic, level.mul(weight));

        int at = at(n, i);
        DoubleVector departure = fromArray(SPECIES, populations, at).sub(equilibrium);
        DoubleVector relaxed = retained.fma(departure, equilibrium);
        relaxed.add(fromArray(SPECIES, extra, at)).intoArray(populations, at);
      }
    }
  }
}
