package pond.internal.simd.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.streaming.KernelSet;
import pond.internal.method.streaming.Twins;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lattice;

/** Each kernel gives its scalar twin's bits at every width of vector that the machine has. */
class KernelTwinsTest {
  private static final int PORTS = 9;
  private static final int SLOTS = 64;
  private static final double[] AWKWARD = {
    0, -0.0, 1, -1, 3, Double.MIN_VALUE, -Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NaN
  };

  @ParameterizedTest
  @CsvSource({
    "2, D2Q16, TOTAL, REGULARIZED",
    "2, D2Q9, INTERNAL, BGK",
    "1, D2Q25, NON_TRANSLATIONAL, BGK",
    "3, D3Q64, TOTAL, REGULARIZED"
  })
  void everyProgramOfAStep(int axes, Lattice lattice, Energy split, Collision collision) {
    SplittableRandom random = new SplittableRandom(axes);
    // A large density keeps the temperature positive, whichever slots hold momentum and energy.
    double[][] ports = ports(() -> random.nextDouble(0.19, 0.21));
    for (double[] port : ports) {
      for (int at = Rows.at(0, 0); at < Rows.at(1, 0); at++) {
        port[at] += 2;
      }
    }
    double[] parameters = random.doubles(Parameter.values().length, 0.1, 0.3).toArray();
    for (Twins twins :
        programs(new Model(axes, lattice, split, collision, true, true, true, true))) {
      for (int length : new int[] {1, 7, Schedule.CHUNK + 3}) {
        double[] stored =
            assertTwinsAgree(twins.schedule(), twins::kernel, ports, parameters, length);
        long finite = Arrays.stream(stored).filter(Double::isFinite).count();
        assertTrue(finite > 0.8 * stored.length, "too many NaNs to show a difference");
      }
    }
  }

  @Test
  void everyOperationOnAwkwardNumbersAndLengths() {
    Program program = new Program("Operations");
    Expr a = program.load(new Address(0, 0, 0));
    Expr b = program.load(new Address(0, 1, 1));
    Expr c = program.load(new Address(1, 0, 3));
    List<Expr> results =
        List.of(
            a.plus(b),
            a.minus(b),
            a.times(program.parameter(0)),
            a.over(b),
            c.plusProduct(a, b),
            a.negated(),
            a.abs(),
            a.sqrt(),
            a.max(b),
            a.min(b),
            a.ifAbove(b, c, Expr.ONE),
            Expr.minmod(a, b, c));
    for (int slot = 0; slot < results.size(); slot++) {
      program.store(new Address(2, slot, 0), results.get(slot));
    }
    Schedule schedule = new Schedule(program);
    SplittableRandom random = new SplittableRandom(1);
    for (int length : new int[] {1, 2, 3, 7, 9, 63, Rows.CAPACITY - 1, Rows.CAPACITY}) {
      double[][] ports = ports(() -> AWKWARD[random.nextInt(AWKWARD.length)]);
      assertTwinsAgree(schedule, p -> p.compile(schedule), ports, new double[] {0.3}, length);
    }
  }

  private static double[] assertTwinsAgree(
      Schedule schedule,
      Function<KernelProvider, Kernel> compiler,
      double[][] ports,
      double[] parameters,
      int length) {
    Program program = schedule.program();
    Kernel scalar = compiler.apply(KernelProvider.scalar("a test"));
    double[] expected = stored(program, scalar, ports, parameters, length);
    for (int bits = 128; bits <= Vectors.widest().bits(); bits *= 2) {
      Kernel vector = compiler.apply(new KernelProvider(bits, "a test"));
      assertArrayEquals(
          expected,
          stored(program, vector, ports, parameters, length),
          program.name() + " on " + length + " cells at " + bits + " bits");
    }
    return expected;
  }

  private static double[] stored(
      Program program, Kernel kernel, double[][] ports, double[] parameters, int length) {
    double[][] copy = Arrays.stream(ports).map(double[]::clone).toArray(double[][]::new);
    kernel.run(copy, parameters, Schedule.allocateScratch(), 0, length);
    return program.stores().keySet().stream()
        .flatMapToDouble(
            to -> {
              int first = Rows.at(to.slot(), to.shift());
              return Arrays.stream(copy[to.port()], first, first + length);
            })
        .toArray();
  }

  private static double[][] ports(DoubleSupplier value) {
    double[][] ports = new double[PORTS][];
    for (int port = 0; port < PORTS; port++) {
      ports[port] = Rows.allocate(SLOTS);
      Arrays.setAll(ports[port], _ -> value.getAsDouble());
    }
    return ports;
  }

  private static List<Twins> programs(Model model) {
    KernelSet.Sweeps sweeps = KernelSet.sweeps(model, true);
    List<Twins> all = new ArrayList<>(List.of(sweeps.collision(), sweeps.ghost()));
    List.of(sweeps.flux(), sweeps.update(), sweeps.firstOrder()).forEach(all::addAll);
    all.add(KernelSet.common(model).survey());
    if (model.split() == Energy.INTERNAL) {
      all.add(KernelSet.common(model).source());
    }
    if (model.axes() < 3) {
      KernelSet.Lagrange lagrange = KernelSet.lagrange(model);
      all.addAll(List.of(lagrange.collision(), lagrange.landings(), lagrange.firstFrame()));
      all.addAll(List.of(lagrange.gatherTotals(), lagrange.nextFrame(), lagrange.gather()));
      all.addAll(List.of(lagrange.finishBare(), lagrange.finishWithNet()));
    }
    return all;
  }
}
