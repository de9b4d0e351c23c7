package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Region;
import pond.model.Scheme;
import pond.model.Scheme.Streaming;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** The force of a steady stream does not jump when the step is cut short to land on a time. */
class SteadyForceTest {
  @ParameterizedTest
  @CsvSource({"UPWIND5, 0", "UPWIND5, 0.02", "CONSERVATIVE, 0", "CONSERVATIVE, 0.02"})
  void afterAnIntervalOfAnyLength(Streaming streaming, double viscosity) {
    try (Stepper stepper = Steps.after(350, stream(streaming, viscosity))) {

      for (double steps : new double[] {1e-4, 0.1, 0.45, 0.6, 1.1, 2.3, 7.1}) {
        double drag = stepper.obstacleForces()[0];
        assertTrue(drag > 0.5, "a Mach 2 stream pushes");
        double until = stepper.time() + steps * stepper.fullStep();
        while (stepper.time() < until) {
          stepper.step(until);
        }
        double tolerance = steps < 0.5 ? 0 : 0.02;
        assertEquals(1, stepper.obstacleForces()[0] / drag, tolerance, steps + " steps");
        Steps.take(40, stepper);
      }
    }
  }

  @Test
  void sliversThatAddUpAreMeasuredThemselves() {
    try (Stepper stepper = Steps.after(1, stream(Streaming.UPWIND5, 0))) {
      double first = stepper.obstacleForces()[0];
      double sliver = 0.2 * stepper.fullStep();
      for (int count = 1; count <= 3; count++) {
        stepper.step(stepper.time() + sliver);
        assertEquals(count < 3, stepper.obstacleForces()[0] == first, "after " + count);
      }
    }
  }

  private static Case stream(Streaming streaming, double viscosity) {
    State stream = Scenes.uniform(1.4, 1 / 1.4).with(Variable.UX, 2);
    Region body = (x, y, z) -> Math.hypot(x, y) < 0.4;
    Grid grid = Grid.of(new int[] {24, 16}, new double[] {-1, 0}, new double[] {0.5, 1});
    return Scenes.periodic(
            new Schemes(2, Scheme.defaults(2).with(streaming)),
            grid,
            Scenes.INVISCID.withViscosity(viscosity),
            stream)
        .boundaries(Boundary.outflow())
        .boundary(Side.X_LOW, Boundary.inflow(stream))
        .boundary(Side.Y_LOW, Boundary.slip())
        .obstacle(viscosity > 0 ? Obstacle.wall("body", body) : Obstacle.slip("body", body))
        .build();
  }
}
