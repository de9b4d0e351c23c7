package pond.internal.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pond.Simulation;
import pond.internal.solver.Scenes;
import pond.internal.solver.Steps;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Scheme;
import pond.model.Scheme.Streaming;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/**
 * A straight flow of unit length that ends at one side of a grid. Depths count from that side, and
 * speeds are positive away from it. Gamma is 1.4, and the gas constant is not 1.
 */
record Duct(Side side, Streaming streaming) {
  static final double GAMMA = 1.4;
  static final double R = 0.5;

  /** Every side, with every streaming that has it. */
  static Stream<Duct> all() {
    List<Duct> all = new ArrayList<>();
    for (Side side : Side.values()) {
      for (Streaming streaming : Streaming.values()) {
        if (side.axis() < 2 || streaming != Streaming.LAGRANGE) {
          all.add(new Duct(side, streaming));
        }
      }
    }
    return all.stream();
  }

  /** Those whose streaming gives a shock its right speed. */
  static Stream<Duct> conservative() {
    return all().filter(duct -> duct.streaming != Streaming.LAGRANGE);
  }

  static double sound(double temperature) {
    return Math.sqrt(GAMMA * R * temperature);
  }

  static Flow finish(Case.Builder builder, double end) {
    try (Simulation simulation =
        Simulation.of(builder.endTime(end).maxSteps(5000).build(), Steps.SCALAR)) {
      simulation.run();
      assertEquals(end, simulation.flow().time(), "the steps ran out");
      return simulation.flow();
    }
  }

  Case.Builder between(Boundary near, Boundary far, int cells, State start) {
    int axes = side.axis() + 1;
    int[] counts = IntStream.range(0, axes).map(a -> a == side.axis() ? cells : 1).toArray();
    double[] upper = new double[axes];
    Arrays.fill(upper, 1);
    return Case.builder(
            Grid.of(counts, new double[axes], upper), Scenes.INVISCID.withGasConstant(R))
        .scheme(Scheme.defaults(axes).with(streaming))
        .cfl(streaming == Streaming.LAGRANGE ? 0.5 : 0.8)
        .initial(start)
        .boundaries(Boundary.periodic())
        .boundary(side, near)
        .boundary(Side.of(side.axis(), !side.isHigh()), far);
  }

  State gas(double p, double temperature, double speed) {
    return moving(speed).with(Variable.P, p).with(Variable.T, temperature);
  }

  State moving(double speed) {
    return State.empty().with(along(), inward() * speed);
  }

  /**
   * Gas with a pressure of 1 in which sound has a speed of 1, and a pulse that heads for the side.
   */
  State pulse(double mach, DoubleUnaryOperator excess) {
    return State.empty()
        .with(Variable.P, field(s -> 1 + excess.applyAsDouble(s)))
        .with(Variable.RHO, field(s -> GAMMA + excess.applyAsDouble(s)))
        .with(along(), field(s -> inward() * (mach - excess.applyAsDouble(s) / GAMMA)));
  }

  /** The largest pressure of the sound that runs away from the side (1), or towards it (-1). */
  double soundIn(Flow flow, double mach, int heading) {
    double[] p = profile(flow, Variable.P);
    double[] speed = profile(flow, along());
    return IntStream.range(0, p.length)
        .mapToDouble(n -> Math.abs(p[n] - 1 + heading * GAMMA * (speed[n] - mach)) / 2)
        .max()
        .orElseThrow();
  }

  Field field(DoubleUnaryOperator ofDepth) {
    return Field.steady(
        (x, y, z, _) -> {
          double place = new double[] {x, y, z}[side.axis()];
          return ofDepth.applyAsDouble(side.isHigh() ? 1 - place : place);
        });
  }

  Variable along() {
    return Variable.velocity(side.axis());
  }

  int across() {
    return side.axis() == 0 ? 1 : 0;
  }

  int inward() {
    return side.isHigh() ? -1 : 1;
  }

  /** By depth. */
  double[] profile(Flow flow, Variable variable) {
    double[] values = flow.values(variable);
    int sign = variable == along() ? inward() : 1;
    return IntStream.range(0, values.length)
        .mapToDouble(n -> sign * values[side.isHigh() ? values.length - 1 - n : n])
        .toArray();
  }

  double at(Flow flow, Variable variable, double depth) {
    double[] profile = profile(flow, variable);
    return profile[(int) (depth * profile.length)];
  }

  double mean(Flow flow, Variable variable) {
    return Arrays.stream(profile(flow, variable)).average().orElseThrow();
  }

  void assertGas(
      Flow flow, double depth, double p, double temperature, double speed, double share) {
    assertEquals(p, at(flow, Variable.P, depth), share * p, "p");
    assertEquals(temperature, at(flow, Variable.T, depth), share * temperature, "T");
    assertEquals(speed, at(flow, along(), depth), share * sound(temperature), "speed");
  }
}
