package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.model.Variable.P;
import static pond.model.Variable.RHO;
import static pond.model.Variable.T;
import static pond.model.Variable.UX;
import static pond.model.Variable.UY;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.CellLayout;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Region;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** The flow does not depend on the direction of an axis, on its name, or on the units. */
class SymmetryTest {
  static Stream<Schemes> all() {
    return Schemes.all();
  }

  static Stream<Schemes> usual() {
    return Schemes.usual();
  }

  static Stream<Schemes> severalAxes() {
    return Schemes.broad().filter(choice -> choice.axes() > 1);
  }

  @ParameterizedTest
  @MethodSource("all")
  void mirroredWallsForcesAndBodiesGiveMirroredBits(Schemes choice) {
    Grid grid = Scenes.grid(choice.axes(), 9, 4, 3);
    assertMirrors(Scenes.busy(choice, grid, Seeded.rough(grid, choice.seed(), 0.2)).build());
  }

  @ParameterizedTest
  @MethodSource("usual")
  void mirroredFallbackCellsGiveMirroredBits(Schemes choice) {
    Grid grid = choice.axes() == 1 ? Scenes.grid(1, 257) : Scenes.grid(choice.axes(), 15, 8, 3);
    State start = Seeded.violent(grid, choice.seed());
    assertTrue(assertMirrors(Scenes.forced(choice, grid, start).build()).fallbackCells() > 0);
    assertTrue(assertMirrors(Scenes.busy(choice, grid, start).build()).fallbackCells() > 0);
  }

  @ParameterizedTest
  @MethodSource("severalAxes")
  void aFlowAlongOneAxisIsTheSameAlongAny(Schemes choice) {
    try (Stepper first = Steps.after(4, tube(choice, 0))) {
      for (int axis = 1; axis < choice.axes(); axis++) {
        try (Stepper other = Steps.after(4, tube(choice, axis))) {
          assertArrayEquals(first.values(RHO), other.values(RHO), 1e-12);
          assertArrayEquals(first.values(T), other.values(T), 1e-12);
          for (int turn = 0; turn < choice.axes(); turn++) {
            Variable turned = Variable.velocity((axis + turn) % choice.axes());
            assertArrayEquals(first.values(Variable.velocity(turn)), other.values(turned), 1e-12);
          }
        }
      }
      if (choice.axes() == 2) {
        try (Stepper line = Steps.after(4, tube(new Schemes(1, choice.scheme()), 0))) {
          for (Variable variable : Variable.values()) {
            assertArrayEquals(line.values(variable), first.values(variable), 1e-12);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("usual")
  void airInSiUnitsFlowsAsItsScaledTwin(Schemes choice) {
    Units si = new Units(2e-6, 1.2, 287, 300);
    try (Stepper air = Steps.after(6, air(choice, si));
        Stepper scaled = Steps.after(6, air(choice, new Units(1, 1, 1, 1)))) {
      assertEquals(scaled.time(), air.time() * si.speed() / si.length(), 1e-9);
      Map<Variable, Double> units =
          Map.of(RHO, si.density(), UX, si.speed(), UY, si.speed(), T, 300.0, P, si.pressure());
      units.forEach(
          (variable, unit) ->
              assertArrayEquals(
                  scaled.values(variable),
                  Arrays.stream(air.values(variable)).map(value -> value / unit).toArray(),
                  1e-9,
                  variable.key()));
    }
  }

  private static Clock assertMirrors(Case setup) {
    CellLayout layout = new CellLayout(Model.of(setup));
    try (Stepper original = Steps.after(3, setup)) {
      double[][] state = Steps.state(original);
      for (int axis = 0; axis < setup.grid().dimensions(); axis++) {
        Mirror mirror = new Mirror(axis);
        try (Stepper image = Steps.after(3, mirror.of(setup))) {
          double[][] mirrored = Steps.state(image);
          for (int slot = 0; slot < layout.stored(); slot++) {
            int sign = layout.isOdd(slot, axis) ? -1 : 1;
            for (int cell = 0; cell < state[slot].length; cell++) {
              // With a tolerance, even of zero, the two signs of zero count as equal.
              assertEquals(
                  state[slot][cell],
                  sign * mirrored[slot][mirror.cell(setup.grid(), cell)],
                  0,
                  "axis " + axis + ", slot " + slot + ", cell " + cell);
            }
          }
          assertEquals(original.clock(), image.clock());
        }
      }
      return original.clock();
    }
  }

  /** Noise along one axis, between an inflow and a wall, with all vectors turned to match. */
  private static Case tube(Schemes choice, int axis) {
    int axes = choice.axes();
    int[] cells = new int[axes];
    Arrays.setAll(cells, a -> a == axis ? 8 : 1);
    Grid grid =
        Grid.of(cells, new double[axes], Arrays.stream(cells).mapToDouble(n -> n / 4.0).toArray());
    int components = Math.max(axes, 2);
    State start = State.empty().with(RHO, along(axis, 1, 1)).with(T, along(axis, 2, 1));
    Case.Builder builder = Scenes.periodic(choice, grid, Scenes.REAL, start).fixedStep(0.03);
    for (int turn = 0; turn < components; turn++) {
      start = start.with(Variable.velocity((axis + turn) % components), along(axis, 3 + turn, 0));
    }
    // The work of a force across the tube would depend on the order of the sweeps.
    builder.acceleration(axis, along(axis, 6, 0));
    State sliding =
        State.empty().with(T, 1.2).with(Variable.velocity((axis + 1) % components), 0.2);
    return builder
        .initial(start)
        .boundary(Side.of(axis, false), Boundary.inflow(start))
        .boundary(Side.of(axis, true), Boundary.wall(sliding))
        .build();
  }

  private static Field along(int axis, long seed, double mean) {
    Field noise = Seeded.noise(seed, r -> mean + 0.2 * r);
    return Field.steady((x, y, z, t) -> noise.at(axis == 0 ? x : axis == 1 ? y : z, 0, 0, 0));
  }

  private record Units(double length, double density, double gasConstant, double temperature) {
    double speed() {
      return Math.sqrt(gasConstant * temperature);
    }

    double pressure() {
      return density * gasConstant * temperature;
    }

    Field of(double unit, Field scaled) {
      return (x, y, z, t) ->
          unit * scaled.at(x / length, y / length, z / length, t * speed() / length);
    }
  }

  /** In SI units the viscosity is 1.8e-5 Pa s at 300 K, and follows Sutherland's law. */
  private static Case air(Schemes choice, Units units) {
    Grid unit = Scenes.grid(choice.axes(), 9, 5, 3);
    int[] cells = new int[choice.axes()];
    double[] upper = new double[choice.axes()];
    Arrays.setAll(cells, unit::cells);
    Arrays.setAll(upper, axis -> unit.upper(axis) * units.length());
    Grid grid = Grid.of(cells, Arrays.stream(upper).map(x -> -x).toArray(), upper);
    double mu = 0.0256 * units.density() * units.speed() * units.length();
    double t0 = units.temperature();
    Gas gas =
        Gas.ideal(1.4)
            .withGasConstant(units.gasConstant())
            .withViscosity(t -> mu * Math.pow(t / t0, 1.5) * 1.368 / (t / t0 + 0.368))
            .withPrandtl(0.71)
            .withBulkViscosity(0.6 * mu);
    State stream =
        State.empty()
            .with(P, units.of(units.pressure(), (x, y, z, t) -> 1 + 0.2 * Math.sin(3 * x + y - z)))
            .with(T, t0)
            .with(UX, units.of(units.speed(), (x, y, z, t) -> 0.4 + 0.1 * Math.cos(2 * y + 5 * t)));
    Case.Builder builder =
        Scenes.periodic(choice, grid, gas, stream)
            .boundaries(Boundary.wall(State.empty().with(T, 1.1 * t0)))
            .boundary(Side.X_LOW, Boundary.inflow(stream))
            .boundary(Side.X_HIGH, Boundary.outflow(Field.constant(units.pressure())))
            .acceleration(1, Field.constant(0.2 * units.speed() * units.speed() / units.length()));
    double l = units.length();
    if (choice.isConservative()) {
      Region ball = (x, y, z) -> x * x + y * y + z * z < 0.11 * l * l;
      builder.obstacle(Obstacle.wall("ball", ball).withTemperature(0.9 * t0));
    }
    return builder.build();
  }
}
