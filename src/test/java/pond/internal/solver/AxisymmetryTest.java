package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.model.Variable.P;
import static pond.model.Variable.RHO;
import static pond.model.Variable.T;
import static pond.model.Variable.UX;
import static pond.model.Variable.UY;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.Simulation;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Field;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.InvalidCaseException;
import pond.model.Side;
import pond.model.State;

/** Axisymmetric flow against exact solutions. */
class AxisymmetryTest {
  /** The first zero of the Bessel function J1. */
  private static final double WAVENUMBER = 3.8317059702;

  private static Grid cylinder(int along, int across) {
    return Grid.of(new int[] {along, across}, new double[] {0, 0}, new double[] {1, 1})
        .withAxisymmetry();
  }

  private static Case.Builder closed(Grid grid, Gas gas, State start) {
    return Case.builder(grid, gas).initial(start).boundaries(Boundary.slip()).endTime(1e6);
  }

  private static double bessel(int order, double x) {
    return IntStream.range(0, 32)
        .mapToDouble(n -> Math.PI * (n + 0.5) / 32)
        .map(angle -> Math.cos(order * angle - x * Math.sin(angle)))
        .average()
        .orElseThrow();
  }

  /** The decay needs the hoop stress, and the hoop strain in the other stresses. */
  @ParameterizedTest
  @CsvSource({
    "1.4, 0.001, -1, false",
    "1.4, 0.001, 0, false",
    "1.3, 0.001, 0.003, true",
    "1.6667, 0.001, -1, true"
  })
  void soundInACylinderHasBesselsPitchAndStokesDecay(
      double gamma, double viscosity, double bulk, boolean stretched) {
    Grid grid = stretched ? cylinder(1, 64).withSpacing(1, r -> 1 + r) : cylinder(1, 64);
    Gas gas =
        bulk < 0
            ? Gas.ideal(gamma).withViscosity(viscosity)
            : Gas.ideal(gamma).withViscosity(viscosity).withBulkViscosity(bulk);
    double size = 1e-5;
    State start = Scenes.uniform(1, 1).with(UY, (x, r, z, t) -> size * bessel(1, WAVENUMBER * r));
    double period = 2 * Math.PI / (WAVENUMBER * Math.sqrt(gamma));
    double diffusion =
        (4.0 / 3 + gamma - 1) * viscosity + (bulk < 0 ? (5.0 / 3 - gamma) * viscosity : bulk);
    try (Simulation simulation = Simulation.of(closed(grid, gas, start).build(), Steps.SCALAR)) {
      simulation.advanceTo(10 * period);
      double left = size * Math.exp(-diffusion * WAVENUMBER * WAVENUMBER / 2 * 10 * period);
      double[] speed = simulation.flow().values(UY);
      for (int j = 0; j < grid.cells(1); j++) {
        assertEquals(bessel(1, WAVENUMBER * grid.centre(1, j)), speed[j] / left, 0.003, "row " + j);
      }
    }
  }

  @Test
  void pipeFlowIsPoiseuilles() {
    Grid grid = cylinder(1, 24);
    Case setup =
        closed(grid, Scenes.INVISCID.withViscosity(0.01), Scenes.uniform(1, 1))
            .boundary(Side.X_LOW, Boundary.periodic())
            .boundary(Side.X_HIGH, Boundary.periodic())
            .boundary(Side.Y_HIGH, Boundary.wall(State.empty().with(T, 1)))
            .acceleration(0, Field.constant(4e-4))
            .build();
    try (Simulation simulation = Simulation.of(setup, Steps.SCALAR)) {
      simulation.advanceTo(150);
      double[] speed = simulation.flow().values(UX);
      for (int j = 0; j < grid.cells(1); j++) {
        assertEquals(1 - Math.pow(grid.centre(1, j), 2), speed[j] / 0.01, 0.004, "row " + j);
      }
    }
  }

  @Test
  void aPlaneViscousShockDoesNotNoticeTheAxis() {
    State start = Scenes.uniform(1, 1).with(T, (x, r, z, t) -> x < 0.5 ? 30 : 1);
    try (Stepper stepper = Steps.after(20, closed(cylinder(40, 9), Scenes.REAL, start).build())) {
      double[] pressure = stepper.values(P);
      IntStream.range(40, pressure.length)
          .forEach(n -> assertEquals(pressure[n % 40], pressure[n], 1e-12));
      Arrays.stream(stepper.values(UY)).forEach(speed -> assertEquals(0, speed, 1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"1.4, 0.8", "1.4, 0.1", "1.6667, 0.8", "1.6667, 0.3", "1.1, 0.8"})
  void noiseAtTheAxisDiesAway(double gamma, double cfl) {
    Grid grid = cylinder(4, 16);
    try (Stepper stepper =
        Steps.after(
            3000,
            closed(grid, Gas.ideal(gamma), Seeded.rough(grid, 5, 1e-4).with(UX, 0))
                .cfl(cfl)
                .build())) {
      assertTrue(stepper.totals().maxMach() < 1e-4, "Mach " + stepper.totals().maxMach());
    }
  }

  @Test
  void violentFlowKeepsItsTotalsAndItsBitsOnAnyKernelsOrBlocks() {
    Grid grid = cylinder(19, 11);
    Case setup =
        closed(grid.withSpacing(1, r -> 1 + r), Scenes.REAL, Seeded.violent(grid, 3))
            .boundary(Side.X_LOW, Boundary.periodic())
            .boundary(Side.X_HIGH, Boundary.periodic())
            .build();
    try (Stepper start = Steps.start(setup);
        Stepper whole = Steps.after(9, setup)) {
      assertEquals(1, whole.totals().mass() / start.totals().mass(), 1e-14);
      assertEquals(start.totals().momentumX(), whole.totals().momentumX(), 1e-13);
      assertEquals(1, whole.totals().energy() / start.totals().energy(), 1e-14);
      System.setProperty("pond.block", "4");
      try (Stepper cut = Steps.after(9, setup, Steps.SCALAR.with(Execution.Kernels.VECTOR))) {
        assertArrayEquals(Steps.state(whole), Steps.state(cut));
      } finally {
        System.clearProperty("pond.block");
      }
    }
  }

  /** Noh's problem: cold gas that falls on the axis at unit speed is compressed sixteenfold. */
  @Test
  void anImplosionHasNohsDensity() {
    State start = State.empty().with(RHO, 1).with(P, 1e-6).with(UY, -1);
    State outside = start.with(RHO, (x, r, z, t) -> 1 + t / r);
    Case setup =
        closed(cylinder(1, 200), Gas.ideal(5.0 / 3), start)
            .boundary(Side.Y_HIGH, Boundary.inflow(outside))
            .build();
    try (Simulation simulation = Simulation.of(setup, Steps.SCALAR)) {
      simulation.advanceTo(1.2);
      double[] density = simulation.flow().values(RHO);
      assertEquals(16, density[60], 0.4);
      assertEquals(1 + 1.2 / 0.5025, density[100], 0.02);
    }
  }

  @Test
  void theAxisTakesNoOtherCondition() {
    Case.Builder builder =
        closed(cylinder(4, 4), Scenes.INVISCID, Scenes.uniform(1, 1))
            .boundary(Side.Y_LOW, Boundary.outflow());
    assertTrue(
        assertThrows(InvalidCaseException.class, builder::build)
            .getMessage()
            .contains("is the axis"));
  }
}
