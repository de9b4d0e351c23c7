package pond.internal.method.directions;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Quadrature;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.KernelProvider;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.Vectors;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lattice;
import pond.model.Scheme.Streaming;

/** The scalar kernels against their definitions, and the vector ones against those. */
@ParameterizedClass
@EnumSource(names = {"D2Q9", "D2Q16", "D2Q25"})
class DirectionKernelsTest {
  private static final int CELL = 2;

  @Parameter private Lattice lattice;

  private final SplittableRandom random = new SplittableRandom(1);
  private List<Index> terms;
  private Directions directions;
  private DirectionKernels scalar;
  private Batch batch;

  @BeforeEach
  void prepare() {
    Model model =
        new Model(
            2,
            Streaming.LAGRANGE,
            lattice,
            Energy.TOTAL,
            Collision.BGK,
            false,
            false,
            false,
            false,
            false,
            false,
            false,
            false);
    terms = model.massMoments();
    directions = new Directions(model);
    scalar = DirectionKernels.of(directions, KernelProvider.scalar("a test"));
    batch = new Batch(noise(Row.of(RowLayout.numbered("terms", terms.size())).values()));
    batch.select(0, Batch.CAPACITY);
  }

  @Test
  void reconstructedPopulationsHaveTheGivenHermiteMoments() {
    double[] populations = directions.allocate(Batch.CAPACITY);
    scalar.reconstruct(batch, 0, terms.size(), populations);
    for (Index term : terms) {
      assertEquals(batch.get(terms.indexOf(term), CELL), moment(populations, term), 1e-13);
    }
  }

  @Test
  void interpolationIsExactOnAParabola() {
    DoubleUnaryOperator parabola = x -> 0.7 + x * (1.3 - 0.4 * x);
    double[][] stencil = stencil();
    for (int node = 0; node < 3; node++) {
      Arrays.fill(stencil[node], parabola.applyAsDouble(node - 1));
    }
    double[] departed = directions.allocate(Batch.CAPACITY);
    scalar.interpolate(batch, 0, 1, stencil, departed);
    for (int i = 0; i < directions.size(); i++) {
      double point = batch.get(0, CELL) + batch.get(1, CELL) * velocity(i, 1);
      assertEquals(parabola.applyAsDouble(point), departed[directions.at(CELL, i)], 1e-13);
    }
  }

  @Test
  void collisionShrinksEachDepartureFromEquilibrium() {
    double[] before = noise(directions.allocate(Batch.CAPACITY));
    double[] extra = noise(directions.allocate(Batch.CAPACITY));
    double[] after = before.clone();
    scalar.collide(batch, 0, extra, after);
    for (Index term : terms) {
      boolean isTrace = term.order() == 2 && term.x() != 1;
      double equilibrium =
          term.order() == 0 ? batch.get(0, CELL) : isTrace ? batch.get(1, CELL) : 0;
      double retained = batch.get(2, CELL) * (moment(before, term) - equilibrium);
      assertEquals(equilibrium + retained + moment(extra, term), moment(after, term), 1e-12);
    }
  }

  @Test
  void twinsAgreeAtEveryWidthAndBatchSize() {
    double[][] stencil = stencil();
    for (int bits = 128; bits <= Vectors.widest().bits(); bits *= 2) {
      DirectionKernels vector = DirectionKernels.of(directions, new KernelProvider(bits, "a test"));
      for (int cells = 1; cells <= Batch.CAPACITY; cells++) {
        batch.select(3, 3 + cells);
        assertArrayEquals(
            results(scalar, stencil),
            results(vector, stencil),
            cells + " cells, " + bits + " bits");
      }
    }
  }

  private double[][] results(DirectionKernels kernels, double[][] stencil) {
    double[][] results = new double[4][];
    Arrays.setAll(results, _ -> stencil[0].clone());
    kernels.reconstruct(batch, 0, terms.size(), results[0]);
    kernels.interpolate(batch, 0, 0, stencil, results[1]);
    kernels.interpolate(batch, 2, 1, stencil, results[2]);
    kernels.collide(batch, 1, stencil[1], results[3]);
    for (double[] result : results) {
      for (int n = 0; n < Batch.CAPACITY; n++) {
        // Vectors run on into the padding.
        Arrays.fill(result, directions.at(n, directions.size()), directions.at(n + 1, 0), 0);
      }
    }
    return results;
  }

  private double moment(double[] populations, Index term) {
    double sum = 0;
    for (int i = 0; i < directions.size(); i++) {
      sum +=
          populations[directions.at(CELL, i)]
              * Quadrature.hermite(term.x(), velocity(i, 0))
              * Quadrature.hermite(term.y(), velocity(i, 1));
    }
    return sum;
  }

  private double velocity(int direction, int axis) {
    return directions.velocities(axis)[directions.at(0, direction)];
  }

  private double[][] stencil() {
    double[][] stencil = new double[3][];
    Arrays.setAll(stencil, _ -> noise(directions.allocate(Batch.CAPACITY)));
    return stencil;
  }

  private double[] noise(double[] values) {
    Arrays.setAll(values, _ -> random.nextDouble(-1, 1));
    return values;
  }
}
