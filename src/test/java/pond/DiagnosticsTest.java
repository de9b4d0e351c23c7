package pond;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.model.Variable.UX;
import static pond.model.Variable.UY;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.internal.solver.Seeded;
import pond.internal.solver.Stepper;
import pond.internal.solver.Steps;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.DerivedField;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Side;
import pond.model.State;
import pond.model.SurfaceElement;
import pond.model.Tracer;
import pond.model.Variable;

/** Residuals, means, integrals and surfaces of flows whose answers are known. */
class DiagnosticsTest {
  private static final double K = 2 * Math.PI;
  private static final Grid LINE = Grid.of(new int[] {32}, new double[] {0}, new double[] {1});
  private static final double STEP = 0.8 / 32 / Math.sqrt(3);
  private static final State REST = Scenes.uniform(1, 1);

  /** Every rate in a weak shear wave falls at least as fast as {@code exp(-nu k^2 t)}. */
  @Test
  void aDecayingWaveIsSteadyWhenTheorySaysSo() {
    Case setup =
        periodic(LINE, REST.with(UY, (x, y, z, t) -> 1e-8 * Math.sin(K * x))).steady(1e-2).build();
    try (Simulation simulation = Simulation.of(setup, Steps.SCALAR)) {
      simulation.run();
      assertTrue(simulation.isSteady());
      // The stress builds up first, and the peak and the end are seen in means over 24 steps.
      double step = simulation.flow().time() / (double) simulation.flow().steps();
      assertEquals(Math.log(100) / (0.02 * K * K) + 36 * step, simulation.flow().time(), 24 * step);
    }
  }

  @Test
  void gasAtRestIsSteadyUnlessSomethingMaySetInLater() {
    try (Simulation simulation =
        Simulation.of(periodic(LINE, REST).steady(1e-3).build(), Steps.SCALAR)) {
      simulation.run();
      assertEquals(1, simulation.flow().steps());
    }
    Case pushed =
        periodic(LINE, REST)
            .acceleration(0, (x, y, z, t) -> t > 1 && t < 2 ? 0.1 : 0)
            .steady(1e-3)
            .build();
    try (Simulation simulation = Simulation.of(pushed, Steps.SCALAR)) {
      simulation.run();
      // A whole span of 24 steps must follow the push.
      assertEquals(2 + 36 * STEP, simulation.flow().time(), 13 * STEP);
    }
  }

  /** The dye's wave decays as {@code exp(-nu k^2 t / Sc)}, in gas that never moves. */
  @Test
  void aSpreadingTracerIsNotSteady() {
    Case setup =
        periodic(LINE, REST)
            .tracer(new Tracer("dye", (x, y, z, t) -> 0.5 + 0.4 * Math.sin(K * x), 0.5))
            .steady(1e-2)
            .build();
    try (Simulation simulation = Simulation.of(setup, Steps.SCALAR)) {
      simulation.run();
      assertEquals(Math.log(100) / (0.04 * K * K) + 24 * STEP, simulation.flow().time(), 13 * STEP);
    }
  }

  /** A value that is spread evenly over a span has a twelfth of that span's square as variance. */
  @Test
  void meansOfAcceleratedGasWeighEachStepByItsLength() {
    Case setup =
        periodic(LINE, REST)
            .acceleration(0, Field.constant(3))
            .acceleration(1, Field.constant(-1))
            .averageFrom(1)
            .endTime(3)
            .build();
    try (Simulation simulation = Simulation.of(setup, Steps.SCALAR)) {
      simulation.advanceTo(0.9);
      assertThrows(IllegalStateException.class, simulation::mean);
      simulation.run();
      assertEquals(6, simulation.mean().values(UX)[5], 0.01);
      assertEquals(36 / 12.0, simulation.covariance(UX, UX)[5], 0.01);
      assertEquals(-12 / 12.0, simulation.covariance(UY, UX)[5], 0.01);
      assertEquals(0, simulation.covariance(Variable.RHO, Variable.RHO)[5], 1e-24);
      assertThrows(IllegalArgumentException.class, () -> simulation.covariance(UX, Variable.P));
    }
  }

  /** Along a pipe of radius one, with a vorticity of {@code 2 r}. */
  @Test
  void integralsCoverTheWholeRevolutionOfAStretchedGrid() {
    Grid pipe =
        Grid.of(new int[] {3, 200}, new double[] {0, 0}, new double[] {2, 1})
            .withSpacing(1, r -> 2 - r)
            .withAxisymmetry();
    Case setup =
        periodic(pipe, Scenes.uniform(3, 1).with(UX, (x, r, z, t) -> 1 - r * r))
            .boundary(Side.Y_HIGH, Boundary.wall(State.empty()))
            .build();
    try (Stepper stepper = Steps.start(setup);
        Simulation simulation = Simulation.of(setup, Steps.SCALAR)) {
      assertEquals(Math.PI, stepper.totals().kineticEnergy(), 1e-3);
      assertEquals(6 * Math.PI, stepper.totals().enstrophy(), 1e-3);
      assertEquals(2 * pipe.centre(1, 199), simulation.values(DerivedField.VORTICITY)[599], 1e-11);
      assertEquals(
          4 * Math.PI,
          simulation.surface("y_high").stream().mapToDouble(SurfaceElement::area).sum(),
          1e-13);
      assertThrows(IllegalArgumentException.class, () -> simulation.surface("y_low"));
    }
  }

  @Test
  void enstrophySumsTheVorticityFieldAroundBodies() {
    Grid grid = Scenes.grid(3, 9, 7, 6);
    Case setup =
        Scenes.busy(Schemes.defaults(3), grid, Seeded.rough(grid, 3, 0.1))
            .boundary(Side.Z_LOW, Boundary.periodic())
            .boundary(Side.Z_HIGH, Boundary.periodic())
            .build();
    try (Stepper stepper = Steps.start(setup);
        Simulation simulation = Simulation.of(setup, Steps.SCALAR)) {
      double[] density = simulation.flow().values(Variable.RHO);
      double[] vorticity = simulation.values(DerivedField.VORTICITY);
      double sum =
          IntStream.range(0, density.length)
              .mapToDouble(n -> volume(stepper, n) * density[n] * vorticity[n] * vorticity[n] / 2)
              .sum();
      assertEquals(sum, stepper.totals().enstrophy(), 1e-12);
    }
  }

  private static double volume(Stepper stepper, int cell) {
    Grid grid = stepper.setup().grid();
    double[] row = new double[grid.cells(0)];
    int number = cell / row.length;
    stepper.readVolumeRow(number % grid.cells(1), number / grid.cells(1), row);
    return row[cell % row.length];
  }

  private static Case.Builder periodic(Grid grid, State start) {
    return Scenes.periodic(Schemes.defaults(grid.dimensions()), grid, Scenes.VISCOUS, start)
        .endTime(20);
  }
}
