package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Side;
import pond.model.Sponge;
import pond.model.State;
import pond.model.Variable;

/** Uniform gas costs less work, and ends with the same bits. */
class UniformGasTest {
  static Stream<Schemes> usual() {
    return Schemes.usual();
  }

  @ParameterizedTest
  @MethodSource("usual")
  void skippingChangesNothingAtWallsBodiesAndShocks(Schemes choice) {
    LongAdder allCells = new LongAdder();
    LongAdder someCells = new LongAdder();
    try (Stepper full = withoutSkipping(tube(choice, allCells));
        Stepper skipping = Steps.start(tube(choice, someCells))) {
      // The third step is the first that can find its result in place.
      Steps.take(3, full);
      Steps.take(3, skipping);
      Steps.assertSameBits(full, skipping);
    }
    assertTrue(someCells.sum() < allCells.sum(), "nothing was skipped");
  }

  @ParameterizedTest
  @MethodSource("usual")
  void skippingChangesNothingInAStreamAlongMirrors(Schemes choice) {
    Grid grid =
        choice.axes() == 3 ? Scenes.grid(3, 40, 12, 12) : Scenes.grid(choice.axes(), 60, 20);
    State start =
        Scenes.uniform(0.9, 1)
            .with(Variable.UX, 0.37)
            .with(Variable.T, (x, y, z, t) -> x < grid.centre(0, 3) ? 3 : 1.1);
    Case setup =
        Scenes.periodic(choice, grid, Scenes.REAL, start)
            .boundaries(Boundary.slip())
            .boundary(Side.X_LOW, Boundary.outflow())
            .boundary(Side.X_HIGH, Boundary.outflow())
            .build();
    try (Stepper full = withoutSkipping(setup);
        Stepper skipping = Steps.after(3, setup)) {
      Steps.take(3, full);
      Steps.assertSameBits(full, skipping);
    }
  }

  /** Each of these changes cells that were filled before, without streaming them. */
  @Test
  void fillsAreForgottenAfterASpongeOrARestore() {
    Grid grid = Scenes.grid(2, 150, 30);
    Case.Builder calm =
        Case.builder(grid, Scenes.INVISCID)
            .initial(Scenes.uniform(1, 1))
            .boundaries(Boundary.periodic())
            .fixedStep(0.01)
            .endTime(1);
    Case plain = calm.build();
    Case damped =
        calm.sponge(
                new Sponge(
                    (x, y, z, t) -> t > 0.035 && Math.hypot(x, y) < 1 ? 9 : 0,
                    Scenes.uniform(2, 1)))
            .build();
    try (Stepper full = withoutSkipping(damped);
        Stepper skipping = Steps.after(8, damped);
        Stepper restored = Steps.after(4, plain);
        Stepper fresh = withoutSkipping(plain)) {
      Steps.take(8, full);
      Steps.assertSameBits(full, skipping);
      assertTrue(full.totals().maxDensity() > 1.1, "the sponge did nothing");
      for (Stepper stepper : List.of(restored, fresh)) {
        Steps.restore(stepper, Steps.state(full), full.clock());
        Steps.take(3, stepper);
      }
      Steps.assertSameBits(fresh, restored);
    }
  }

  private static Stepper withoutSkipping(Case setup) {
    System.setProperty("pond.skipUniform", "false");
    try {
      return Steps.start(setup);
    } finally {
      System.clearProperty("pond.skipUniform");
    }
  }

  /** The viscosity counts the cells that collide. */
  private static Case tube(Schemes choice, LongAdder collisions) {
    Grid grid =
        choice.axes() == 3 ? Scenes.grid(3, 48, 44, 10) : Scenes.grid(choice.axes(), 300, 36);
    Gas gas =
        Scenes.REAL.withViscosity(
            _ -> {
              collisions.increment();
              return 0.01;
            });
    State start =
        Scenes.uniform(0.9, 1).with(Variable.T, (x, y, z, t) -> x < -3 && y < 1 ? 3 : 1.1);
    Case.Builder builder =
        Scenes.periodic(choice, grid, gas, start)
            .boundaries(Boundary.slip())
            .boundary(
                choice.axes() == 1 ? Side.X_LOW : Side.Y_LOW,
                Boundary.wall(State.empty().with(Variable.T, 1.2)));
    if (choice.axes() == 3) {
      builder.boundary(Side.Z_LOW, Boundary.outflow()).boundary(Side.Z_HIGH, Boundary.outflow());
    }
    if (choice.isConservative()) {
      builder.obstacle(Obstacle.slip("ball", Scenes.ball(grid, grid.cells(0) * 3 / 8, 0.4)));
    }
    return builder.build();
  }
}
