package pond.internal.method.directions;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. D2Q16 fills two vectors of 512 bits, four of 256 or eight of 128.
 * What differs between directions is loaded, and what belongs to the cell is broadcast.
 *
 * <p>A {@code DoubleVector} is an object, which the JIT turns into a register only while it sees
 * the vector's whole life. So the species is a constant, the methods are short, and no vector is
 * passed to a helper or kept in a field.
 */
final class VectorKernels implements DirectionKernels {
  private static final VectorSpecies<Double> SPECIES =
      VectorShape.forBitSize(VectorWidths.bits(MethodHandles.lookup())).withLanes(double.class);

  private final Directions directions;

  VectorKernels(Directions directions) {
    this.directions = directions;
  }

  @Override
  public void reconstruct(Batch batch, int slot, int terms, double[] populations) {
    double[] basis = directions.basis();
    // Each step of a sum waits for the one before, so four cells' sums take turns.
    for (int n = 0; n < batch.cells(); n += 4) {
      for (int i = 0; i < directions.size(); i += SPECIES.length()) {
        DoubleVector first = DoubleVector.zero(SPECIES);
        DoubleVector second = first;
        DoubleVector third = first;
        DoubleVector fourth = first;
        for (int t = 0; t < terms; t++) {
          DoubleVector term = fromArray(SPECIES, basis, directions.at(t, i));
          first = term.fma(broadcast(SPECIES, batch.get(slot + t, n)), first);
          second = term.fma(broadcast(SPECIES, batch.get(slot + t, n + 1)), second);
          third = term.fma(broadcast(SPECIES, batch.get(slot + t, n + 2)), third);
          fourth = term.fma(broadcast(SPECIES, batch.get(slot + t, n + 3)), fourth);
        }
        first.intoArray(populations, directions.at(n, i));
        second.intoArray(populations, directions.at(n + 1, i));
        third.intoArray(populations, directions.at(n + 2, i));
        fourth.intoArray(populations, directions.at(n + 3, i));
      }
    }
  }

  @Override
  public void interpolate(Batch batch, int slot, int axis, double[][] stencil, double[] departed) {
    for (int i = 0; i < directions.size(); i += SPECIES.length()) {
      DoubleVector c = fromArray(SPECIES, directions.velocities(axis), directions.at(0, i));
      for (int n = 0; n < batch.cells(); n++) {
        DoubleVector drift = broadcast(SPECIES, batch.get(slot, n));
        DoubleVector spread = broadcast(SPECIES, batch.get(slot + 1, n));
        DoubleVector point = c.fma(spread, drift);

        int at = directions.at(n, i);
        DoubleVector behind = fromArray(SPECIES, stencil[0], at);
        DoubleVector here = fromArray(SPECIES, stencil[1], at);
        DoubleVector ahead = fromArray(SPECIES, stencil[2], at);
        // Lagrange's parabola, grouped so that a mirror changes no rounding.
        DoubleVector slope = ahead.sub(behind);
        DoubleVector curve = ahead.add(behind).sub(here.add(here));
        point.mul(0.5).fma(point.fma(curve, slope), here).intoArray(departed, at);
      }
    }
  }

  @Override
  public void collide(Batch batch, int slot, double[] extra, double[] populations) {
    for (int i = 0; i < directions.size(); i += SPECIES.length()) {
      DoubleVector weight = fromArray(SPECIES, directions.basis(), directions.at(0, i));
      DoubleVector isotropic = fromArray(SPECIES, directions.isotropic(), directions.at(0, i));
      for (int n = 0; n < batch.cells(); n++) {
        DoubleVector level = broadcast(SPECIES, batch.get(slot, n));
        DoubleVector bulge = broadcast(SPECIES, batch.get(slot + 1, n));
        DoubleVector retained = broadcast(SPECIES, batch.get(slot + 2, n));
        DoubleVector equilibrium = bulge.fma(isotropic, level.mul(weight));

        int at = directions.at(n, i);
        DoubleVector departure = fromArray(SPECIES, populations, at).sub(equilibrium);
        DoubleVector relaxed = retained.fma(departure, equilibrium);
        relaxed.add(fromArray(SPECIES, extra, at)).intoArray(populations, at);
      }
    }
  }
}
