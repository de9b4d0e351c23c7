package pond.internal.simd.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;
import pond.model.Scheme;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lattice;
import pond.model.Scheme.Streaming;

/** Each kernel gives its scalar twin's bits at every width of vector that the machine has. */
class KernelTwinsTest {
  private static final RowLayout PAIR = RowLayout.numbered("pairs", 2);
  private static final double[] AWKWARD = {
    0, -0.0, 1, -1, 3, Double.MIN_VALUE, -Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NaN
  };

  @ParameterizedTest
  @CsvSource({
    "2, UPWIND5, D2Q16, TOTAL, REGULARIZED",
    "3, UPWIND5, D3Q64, TOTAL, REGULARIZED",
    "2, CONSERVATIVE, D2Q16, TOTAL, REGULARIZED",
    "2, CONSERVATIVE, D2Q9, INTERNAL, BGK",
    "1, CONSERVATIVE, D2Q25, NON_TRANSLATIONAL, BGK",
    "3, CONSERVATIVE, D3Q64, TOTAL, REGULARIZED",
    "2, LAGRANGE, D2Q16, TOTAL, REGULARIZED",
    "2, LAGRANGE, D2Q9, INTERNAL, BGK",
    "1, LAGRANGE, D2Q25, NON_TRANSLATIONAL, BGK"
  })
  void everyProgramOfAStep(
      int axes, Streaming streaming, Lattice lattice, Energy split, Collision collision) {
    StreamingMethod method =
        StreamingMethod.of(
            new Model(
                axes,
                streaming,
                lattice,
                split,
                collision,
                true,
                true,
                true,
                true,
                true,
                true,
                streaming == Streaming.UPWIND5,
                streaming == Streaming.UPWIND5 && axes == 2));
    Set<Kernel> kernels = new LinkedHashSet<>(method.everyStep(Scheme.defaults(axes)));
    kernels.addAll(method.everyStep(Scheme.defaults(axes).withSafetyNet(false)));
    kernels.addAll(method.occasional());
    if (split == Energy.INTERNAL) {
      kernels.add(method.source());
    }
    double[] parameters =
        new SplittableRandom(axes).doubles(Parameter.values().length, 0.1, 0.3).toArray();
    for (Kernel kernel : kernels) {
      for (int length : new int[] {1, 7, Schedule.CHUNK + 3}) {
        // A large density keeps the temperature positive, whichever slots hold momentum and energy.
        double[] stored =
            assertTwinsAgree(
                kernel,
                (random, slot) -> random.nextDouble(0.19, 0.21) + (slot == 0 ? 2 : 0),
                parameters,
                length);
        long finite = Arrays.stream(stored).filter(Double::isFinite).count();
        assertTrue(finite > 0.8 * stored.length, "too many NaNs to show a difference");
      }
    }
  }

  /** The build runs the twins once more with the launcher's longer passes, and says so. */
  @Test
  @EnabledIfSystemProperty(named = "pond.launcherPasses", matches = "true")
  void theSecondRunHasTheLaunchersPasses() {
    assertFalse(Machine.compilesWithoutProfiling());
  }

  @Test
  void everyOperationOnAwkwardNumbersAndLengths() {
    Program program = new Program("Operations");
    Argument pair = program.argument("pair", PAIR);
    Expr a = pair.load(0);
    Expr b = pair.load(1);
    Expr c = program.argument("third", PAIR).load(0);
    List<Expr> results =
        List.of(
            a.plus(b),
            a.minus(b),
            a.times(program.parameter(0, "factor")),
            a.over(b),
            c.plusProduct(a, b),
            a.negated(),
            a.abs(),
            a.sqrt(),
            a.max(b),
            a.min(b),
            a.atLeast(b),
            a.atMost(b),
            a.ifAbove(b, c, Expr.ONE),
            Expr.minmod(a, b, c));
    Argument result = program.argument("result", RowLayout.numbered("results", results.size()));
    for (int slot = 0; slot < results.size(); slot++) {
      result.store(slot, results.get(slot));
    }
    Kernel kernel = new Kernel(() -> program);
    for (int length : new int[] {1, 2, 3, 7, 9, 63, Row.CAPACITY - 1, Row.CAPACITY}) {
      assertTwinsAgree(
          kernel,
          (random, _) -> AWKWARD[random.nextInt(AWKWARD.length)],
          new double[] {0.3},
          length);
    }
  }

  private static double[] assertTwinsAgree(
      Kernel kernel,
      BiFunction<SplittableRandom, Integer, Double> value,
      double[] parameters,
      int length) {
    double[] expected = stored(kernel, KernelProvider.scalar("a test"), value, parameters, length);
    for (int bits = 128; bits <= Vectors.widest().bits(); bits *= 2) {
      assertArrayEquals(
          expected,
          stored(kernel, new KernelProvider(bits, "a test"), value, parameters, length),
          kernel.program().name() + " on " + length + " cells at " + bits + " bits");
    }
    return expected;
  }

  private static double[] stored(
      Kernel kernel,
      KernelProvider provider,
      BiFunction<SplittableRandom, Integer, Double> value,
      double[] parameters,
      int length) {
    SplittableRandom random = new SplittableRandom(length);
    Map<String, Row> named = new HashMap<>();
    List<Row> rows = new ArrayList<>();
    for (Argument argument : kernel.program().arguments()) {
      Row row = Row.of(argument.layout());
      for (int slot = 0; slot < row.layout().size(); slot++) {
        for (int cell = 0; cell < Row.CAPACITY; cell++) {
          row.set(slot, cell, value.apply(random, slot));
        }
      }
      named.put(argument.name(), row);
      rows.add(row);
    }
    new KernelContext(provider, parameters).bind(kernel, named).run(length);
    return kernel.program().stores().keySet().stream()
        .flatMapToDouble(
            to ->
                IntStream.range(0, length)
                    .mapToDouble(cell -> rows.get(to.argument()).get(to.slot(), cell)))
        .toArray();
  }
}
