package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Scheme;
import pond.model.Scheme.Streaming;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** Gas so cold that one step would span the run still sees all that later sets it moving. */
class LookAheadTest {
  private static final int CELLS = 50;
  private static final State COLD = Scenes.uniform(1, 1e-6);

  @ParameterizedTest
  @CsvSource({
    "1, X_LOW, UPWIND5",
    "1, X_HIGH, CONSERVATIVE",
    "2, Y_HIGH, UPWIND5",
    "3, Z_LOW, UPWIND5"
  })
  void anInflowThatStartsLateDeliversItsMass(int axes, Side side, Streaming streaming) {
    double speed = side.isHigh() ? -1 : 1;
    State late = COLD.with(Variable.velocity(side.axis()), (x, y, z, t) -> t > 0.05 ? speed : 0);
    Case.Builder tube =
        tube(axes, side.axis(), streaming, COLD)
            .boundary(Side.of(side.axis(), !side.isHigh()), Boundary.slip())
            .boundary(side, Boundary.inflow(late));
    try (Stepper stepper = finished(tube)) {
      assertEquals(1.75, stepper.totals().mass(), 0.03);
    }
  }

  /** The side is at rest at both the start and the end, and lets in the integral of its speed. */
  @Test
  void soDoesOneThatRampsUpAndDown() {
    State pulse = COLD.with(Variable.UX, (x, y, z, t) -> Math.max(0, 1 - Math.abs(t - 0.4) / 0.3));
    try (Stepper stepper =
        finished(
            tube(1, 0, Streaming.UPWIND5, COLD)
                .boundaries(Boundary.slip())
                .boundary(Side.X_LOW, Boundary.inflow(pulse)))) {
      assertEquals(1.3, stepper.totals().mass(), 0.03);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0, UPWIND5", "2, 1, UPWIND5", "1, 0, CONSERVATIVE", "1, 0, LAGRANGE"})
  void coldGasFallsFreely(int axes, int axis, Streaming streaming) {
    Field bump =
        (x, y, z, t) -> 1 + 0.5 * Math.exp(-Math.pow(((axis == 0 ? x : y) - 0.71) / 0.1, 2));
    State start = State.empty().with(Variable.RHO, bump).with(Variable.P, 1e-8);
    try (Stepper stepper =
        finished(tube(axes, axis, streaming, start).acceleration(axis, Field.constant(-1)))) {
      // It falls by 0.8^2 / 2 to the centre of cell 19.
      assertEquals(1.5, stepper.values(Variable.RHO)[19], 0.05);
    }
  }

  @ParameterizedTest
  @EnumSource(Streaming.class)
  void aForceThatComesAndGoesLeavesItsImpulse(Streaming streaming) {
    Field gust =
        (x, y, z, t) ->
            Math.abs(t - 0.4) < 0.2 ? 10 * Math.pow(Math.cos(Math.PI * (t - 0.4) / 0.4), 2) : 0;
    try (Stepper stepper = finished(tube(1, 0, streaming, COLD).acceleration(0, gust))) {
      // The long step up to its start may gain a speed of half a cell in that time.
      assertEquals(2, stepper.totals().momentumX(), 0.5 / CELLS / 0.2);
    }
  }

  /** The floor slides along the axis of the fine cells, so its speed bounds the step. */
  @Test
  void noStepPassesOverAWallThatSlidesForAWhile() {
    State sliding =
        State.empty().with(Variable.UX, (x, y, z, t) -> Math.abs(t - 0.4) < 0.1 ? 1 : 0);
    Case setup =
        tube(2, 0, Streaming.UPWIND5, COLD)
            .boundary(Side.Y_LOW, Boundary.wall(sliding))
            .boundary(Side.Y_HIGH, Boundary.slip())
            .build();
    try (Stepper stepper = Steps.start(setup)) {
      while (stepper.time() < 0.5) {
        stepper.step(setup.endTime());
        assertTrue(
            stepper.time() < 0.3 || stepper.clock().lastStep() < 1.0 / CELLS,
            stepper.clock().toString());
      }
    }
  }

  /** A unit cube, with cells along one axis. */
  private static Case.Builder tube(int axes, int axis, Streaming streaming, State start) {
    int[] cells = new int[axes];
    double[] upper = new double[axes];
    Arrays.setAll(cells, a -> a == axis ? CELLS : 1);
    Arrays.fill(upper, 1);
    Schemes choice = new Schemes(axes, Scheme.defaults(axes).with(streaming));
    return Scenes.periodic(choice, Grid.of(cells, new double[axes], upper), Scenes.INVISCID, start)
        .endTime(0.8);
  }

  private static Stepper finished(Case.Builder setup) {
    Stepper stepper = Steps.start(setup.build());
    while (stepper.time() < stepper.setup().endTime()) {
      stepper.step(stepper.setup().endTime());
    }
    return stepper;
  }
}
