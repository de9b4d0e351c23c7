package pond;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.internal.solver.Outlook;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.internal.solver.Seeded;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.DivergedException;
import pond.model.Execution;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** A step that fails says where and why, and leaves the last good state. */
class DivergenceTest {
  private static final Pattern REPORT =
      Pattern.compile(
          "the (?:density|temperature) .* cell \\((?<cell>.*)\\) at (?<point>.*), in the step from t"
              + " = (?<time>\\S+) .*");

  static Stream<Schemes> usual() {
    return Schemes.usual();
  }

  /** At a CFL number above 2 a faint spot grows for some steps, and spreads a few cells in each. */
  @ParameterizedTest
  @MethodSource("usual")
  void aStepThatIsTooLongIsReportedAndUndone(Schemes choice) {
    Grid grid = Scenes.grid(choice.axes(), 80, 3, 2);
    double spot = grid.centre(0, 50);
    State start = Scenes.uniform(1, 1).with(Variable.T, (x, y, z, t) -> x == spot ? 1.01 : 1);
    Case.Builder setup = Scenes.periodic(choice, grid, Scenes.VISCOUS, start).fixedStep(0.3);
    try (Simulation simulation = Simulation.of(setup.maxSteps(50).build())) {
      String message = assertThrows(DivergedException.class, simulation::run).getMessage();
      Flow flow = simulation.flow();
      Matcher report = REPORT.matcher(message);
      assertTrue(report.matches() && flow.steps() > 0, message);
      assertEquals(flow.time(), Double.parseDouble(report.group("time")), 1e-5);
      double[] cell = numbers(report.group("cell"));
      double[] centre = new double[choice.axes()];
      Arrays.setAll(centre, axis -> grid.centre(axis, (int) cell[axis]));
      assertArrayEquals(centre, numbers(report.group("point")), 1e-5, message);
      assertEquals(50, cell[0], 2.0 * (flow.steps() + 1), message);
      assertHoldsGoodState(flow, setup);
      assertEquals(message, assertThrows(DivergedException.class, simulation::step).getMessage());
      assertHoldsGoodState(flow, setup);
    }
  }

  /**
   * The rest of the stream moves on, but a cell that sends three times what it holds is emptied.
   */
  @Test
  void anEmptiedCellIsNamedWithItsDensity() {
    Grid grid = Scenes.grid(1, 40);
    Field density = (x, y, z, t) -> x == grid.centre(0, 17) ? 1000 : 1;
    State start = Scenes.uniform(1, 1e-6).with(Variable.RHO, density).with(Variable.UX, 1);
    Case setup =
        Scenes.periodic(Schemes.defaults(1), grid, Scenes.INVISCID, start).fixedStep(0.75).build();
    try (Simulation simulation = Simulation.of(setup)) {
      String message = assertThrows(DivergedException.class, simulation::step).getMessage();
      assertTrue(message.matches("the density .* cell \\(17\\) at x = -0.625.*"), message);
    }
  }

  @Test
  void anyNumberOfThreadsBlamesTheSameCell() {
    Grid grid = Scenes.grid(2, 131, 63);
    Case.Builder builder =
        Scenes.periodic(Schemes.defaults(2), grid, Scenes.VISCOUS, Seeded.violent(grid, 1));
    Case setup = builder.fixedStep(Outlook.of(builder.cfl(1).build()).step() * 3.9).build();
    assertTrue(firstFailure(setup, 1).contains("in cell"));
    assertEquals(firstFailure(setup, 1), firstFailure(setup, 4));
  }

  @Test
  void aHopelessStepIsNotTried() {
    // Particles at sqrt(3 T) cross 6.93 cells of 0.25 in it.
    try (Simulation simulation = Simulation.of(tube().fixedStep(1).build())) {
      String message = assertThrows(DivergedException.class, simulation::step).getMessage();
      assertTrue(message.startsWith("time.dt has a CFL number of 6.93"), message);
      assertEquals(0, simulation.flow().steps());
    }
  }

  @Test
  void anInflowThatTurnsImpossibleStopsTheRunBeforeIt() {
    State fading = Scenes.uniform(1, 1).with(Variable.RHO, (x, y, z, t) -> t < 0.27 ? 0.8 : -1);
    assertStopsEarly("boundary.x_low.rho", tube().boundary(Side.X_LOW, Boundary.inflow(fading)));
  }

  @Test
  void soDoesAForce() {
    assertStopsEarly("force.x", tube().acceleration(0, (x, y, z, t) -> Math.sqrt(0.27 - t)));
  }

  private static Case.Builder tube() {
    return Scenes.periodic(
            Schemes.defaults(1), Scenes.grid(1, 8), Scenes.VISCOUS, Scenes.uniform(1, 1))
        .boundaries(Boundary.slip())
        .fixedStep(0.05)
        .endTime(1);
  }

  private static void assertStopsEarly(String key, Case.Builder setup) {
    try (Simulation simulation = Simulation.of(setup.build())) {
      String message = assertThrows(DivergedException.class, simulation::run).getMessage();
      assertTrue(message.startsWith(key + ": ") && message.contains("t = 0.3"), message);
      assertEquals(5, simulation.flow().steps());
      assertHoldsGoodState(simulation.flow(), setup);
    }
  }

  private static void assertHoldsGoodState(Flow failed, Case.Builder setup) {
    try (Simulation stopped = Simulation.of(setup.maxSteps(failed.steps()).build())) {
      stopped.run();
      assertEquals(stopped.flow().time(), failed.time());
      for (Variable variable : Variable.values()) {
        assertArrayEquals(stopped.flow().values(variable), failed.values(variable));
      }
    }
  }

  private static String firstFailure(Case setup, int threads) {
    try (Simulation simulation = Simulation.of(setup, Execution.defaults().withThreads(threads))) {
      return assertThrows(DivergedException.class, simulation::step).getMessage();
    }
  }

  private static double[] numbers(String list) {
    return Arrays.stream(list.replaceAll("[xyz] = ", "").split(", "))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
