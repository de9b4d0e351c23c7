package pond.internal.method.directions;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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
  private Expansion expansion;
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
    expansion = new Expansion(model.massMoments());
    terms = expansion.terms();
    directions = new Directions(model);
    scalar = DirectionKernels.of(directions, expansion, KernelProvider.scalar("a test"));
    batch = new Batch(noise(Row.of(RowLayout.numbered("terms", 9 * terms.size() + 4)).values()));
    batch.select(0, Batch.CAPACITY);
  }

  @Test
  void reconstructedPopulationsHaveTheGivenHermiteMoments() {
    double[] populations = directions.allocate();
    scalar.reconstruct(batch, 0, populations);
    for (Index term : terms) {
      assertEquals(batch.get(terms.indexOf(term), CELL), moment(populations, term), 1e-13);
    }
  }

  @Test
  void interpolationSumsThePopulationsOfEachPower() {
    int point = 9 * terms.size();
    double[] departed = directions.allocate();
    scalar.interpolate(batch, 0, point, departed);
    double[] populations = directions.allocate();
    for (int i : lattice()) {
      double x = batch.get(point, CELL) + batch.get(point + 1, CELL) * velocity(i, 0);
      double y = batch.get(point + 2, CELL) + batch.get(point + 3, CELL) * velocity(i, 1);
      double sum = 0;
      for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++) {
          scalar.reconstruct(batch, Slots.ofPowers(a, b) * terms.size(), populations);
          sum += Math.pow(x, a) * Math.pow(y, b) * populations[Directions.at(CELL, i)];
        }
      }
      assertEquals(sum, departed[Directions.at(CELL, i)], 1e-12);
    }
  }

  private int[] lattice() {
    int nodes = lattice.nodesPerAxis();
    return IntStream.range(0, nodes * nodes)
        .map(n -> directions.of(n % nodes, n / nodes))
        .toArray();
  }

  @Test
  void collisionShrinksEachDepartureFromEquilibrium() {
    double[] before = noise(directions.allocate());
    double[] extra = noise(directions.allocate());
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
      DirectionKernels vector =
          DirectionKernels.of(directions, expansion, new KernelProvider(bits, "a test"));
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
    double[][] results = new double[3][];
    Arrays.setAll(results, _ -> stencil[0].clone());
    kernels.reconstruct(batch, 0, results[0]);
    kernels.interpolate(batch, 0, 9 * terms.size(), results[1]);
    kernels.collide(batch, 1, stencil[1], results[2]);
    // Vectors run on into the padding.
    int[] places =
        Arrays.stream(lattice())
            .flatMap(i -> IntStream.range(0, Batch.CAPACITY).map(n -> Directions.at(n, i)))
            .toArray();
    return Arrays.stream(results)
        .map(result -> Arrays.stream(places).mapToDouble(n -> result[n]).toArray())
        .toArray(double[][]::new);
  }

  private double moment(double[] populations, Index term) {
    double sum = 0;
    for (int i : lattice()) {
      sum +=
          populations[Directions.at(CELL, i)]
              * Quadrature.hermite(term.x(), velocity(i, 0))
              * Quadrature.hermite(term.y(), velocity(i, 1));
    }
    return sum;
  }

  private double velocity(int direction, int axis) {
    return directions.velocities(axis)[Directions.at(0, direction)];
  }

  private double[][] stencil() {
    double[][] stencil = new double[2][];
    Arrays.setAll(stencil, _ -> noise(directions.allocate()));
    return stencil;
  }

  private double[] noise(double[] values) {
    Arrays.setAll(values, _ -> random.nextDouble(-1, 1));
    return values;
  }
}
