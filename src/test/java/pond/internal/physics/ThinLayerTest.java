package pond.internal.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.solver.Scenes;
import pond.internal.solver.Seeded;
import pond.internal.solver.Stepper;
import pond.internal.solver.Steps;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** No-slip sides, where the true viscosity is far below what a step adds and takes back. */
class ThinLayerTest {
  private static Case.Builder between(Grid grid, double viscosity, State start) {
    return Case.builder(grid, Scenes.INVISCID.withViscosity(viscosity))
        .initial(start)
        .boundaries(Boundary.wall(State.empty()))
        .endTime(1e6);
  }

  @Test
  void noiseAlongTheWallsDoesNotGrow() {
    Grid grid = Grid.of(new int[] {16}, new double[] {0}, new double[] {16});
    for (long seed = 1; seed <= 3; seed++) {
      State start = Scenes.uniform(1, 1).with(Variable.UY, Seeded.noise(seed, r -> 1e-7 * r));
      try (Stepper stepper = Steps.after(5000, between(grid, 1e-3, start).build())) {
        double most = Arrays.stream(stepper.values(Variable.UY)).map(Math::abs).max().orElseThrow();
        assertTrue(most < 1e-7, "the noise has grown to " + most);
      }
    }
  }

  /** What is left of the step's own viscosity falls as the cube of its length. */
  @ParameterizedTest
  @CsvSource({"0.5, 0.01", "0.8, 0.025"})
  void couetteFlowOnAStretchedGridHasItsShear(double cfl, double tolerance) {
    double viscosity = 5e-5;
    Grid grid =
        Grid.of(new int[] {16}, new double[] {0}, new double[] {0.2}).withSpacing(0, x -> 0.04 + x);
    Case setup =
        between(grid, viscosity, Scenes.uniform(1, 1).with(Variable.UY, (x, y, z, t) -> 0.1 * x))
            .boundary(Side.X_HIGH, Boundary.wall(State.empty().with(Variable.UY, 0.02)))
            .cfl(cfl)
            .build();
    try (Stepper stepper = Steps.start(setup)) {
      while (stepper.time() < 20) {
        Steps.take(1, stepper);
      }
      assertEquals(2, stepper.surfaces().size());
      for (var wall : stepper.surfaces()) {
        assertEquals(1, wall.getFirst().shear().length() / (0.1 * viscosity), tolerance);
      }
    }
  }
}
