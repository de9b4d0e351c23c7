package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.model.Variable.T;
import static pond.model.Variable.UX;
import static pond.model.Variable.UY;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** What must stay as it is, and what a force must change. */
class ConservationTest {
  private static final double ROUND_OFF = 1e-13;

  static Stream<Schemes> broad() {
    return Schemes.broad();
  }

  static Stream<Schemes> conservative() {
    return Schemes.broad().filter(Schemes::isConservative);
  }

  static Stream<Schemes> lagrange() {
    return Schemes.broad().filter(choice -> !choice.isConservative());
  }

  @ParameterizedTest
  @MethodSource("broad")
  void aUniformStreamIsAFixedPoint(Schemes choice) {
    State stream = Scenes.uniform(1.3, 0.7).with(UX, 2.5).with(UY, -0.4);
    Case.Builder box = box(choice, stream);
    assertFixedPoint(box.build());
    assertFixedPoint(
        box.boundaries(Boundary.outflow(Field.constant(1.3 * 0.7)))
            .boundary(Side.X_LOW, Boundary.inflow(stream))
            .boundary(Side.X_HIGH, Boundary.outflow())
            .build());
  }

  @ParameterizedTest
  @MethodSource("broad")
  void gasAtRestBetweenWallsIsAFixedPoint(Schemes choice) {
    assertFixedPoint(
        box(choice, Scenes.uniform(1.3, 0.7))
            .boundaries(Boundary.wall(State.empty()))
            .boundary(Side.X_LOW, Boundary.slip())
            .boundary(Side.X_HIGH, Boundary.wall(State.empty().with(T, 0.7)))
            .build());
  }

  @ParameterizedTest
  @MethodSource("conservative")
  void aPeriodicGridKeepsItsTotals(Schemes choice) {
    for (State start : starts(choice)) {
      Change change = Change.over(8, box(choice, start).build());
      assertEquals(0, change.mass(), ROUND_OFF);
      assertEquals(0, change.momentum(), ROUND_OFF);
      if (choice.conservesEnergy()) {
        assertEquals(0, change.energy(), ROUND_OFF);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("conservative")
  void adiabaticWallsKeepMassAndEnergy(Schemes choice) {
    for (State start : starts(choice)) {
      Boundary patch = Boundary.slip().where((x, y, z) -> x + y + z > 0.1);
      Case setup = box(choice, start).boundaries(patch, Boundary.wall(State.empty())).build();
      // Without conserved energy nothing bounds the speed of an emptied cell, which stalls a run.
      Change change = Change.over(choice.conservesEnergy() ? 8 : 4, setup);
      assertEquals(0, change.mass(), ROUND_OFF);
      if (choice.conservesEnergy()) {
        assertEquals(0, change.energy(), ROUND_OFF);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("conservative")
  void hotMovingWallsKeepMassUnderAForce(Schemes choice) {
    Case setup =
        Scenes.forced(choice, grid(choice), starts(choice)[0])
            .boundaries(Boundary.wall(State.empty().with(T, 2)))
            .boundary(Side.X_LOW, Boundary.wall(State.empty().with(T, 2).with(UY, 0.5)))
            .build();
    Change change = Change.over(8, setup);
    assertEquals(0, change.mass(), ROUND_OFF);
    assertTrue(change.energy() > 1e-3, "the walls heat the gas");
  }

  /**
   * Each node has a frame of its own, so what leaves one is not quite what reaches the next. The
   * frames differ as much as the flow does, so the loss is at least quadratic in a disturbance.
   */
  @ParameterizedTest
  @MethodSource("lagrange")
  void lagrangeStreamingKeepsItsTotalsToFirstOrderInADisturbance(Schemes choice) {
    double size = 1e-5;
    State start = Seeded.rough(grid(choice), choice.seed(), size).with(UX, 0);
    Change open = Change.over(8, box(choice, start.with(UX, 0.7)).build());
    assertEquals(0, open.mass(), size * size);
    assertEquals(0, open.momentum(), size * size);
    assertEquals(0, open.energy(), size * size);
    Change closed = Change.over(8, box(choice, start).boundaries(Boundary.slip()).build());
    assertEquals(0, closed.mass(), size * size);
    assertEquals(0, closed.energy(), size * size);
  }

  /** Walls are sealed one at a time, which misses what flies diagonally through a corner. */
  @ParameterizedTest
  @MethodSource("lagrange")
  void underLagrangeStreamingNoSlipWallsLeakOnlyAtCorners(Schemes choice) {
    double size = 1e-5;
    Boundary wall = Boundary.wall(State.empty());
    Case.Builder box = box(choice, Seeded.rough(grid(choice), choice.seed(), size).with(UX, 0));
    Case channel = box.boundary(Side.X_LOW, wall).boundary(Side.X_HIGH, wall).build();
    assertEquals(0, Change.over(8, channel).mass(), size * size);
    Change closed = Change.over(8, box.boundaries(wall).build());
    assertEquals(0, closed.mass(), 1e-3 * size);
    assertEquals(0, closed.energy(), 1e-2 * size);
  }

  /** The trapezoidal rule is exact for a force that is linear in time. */
  @ParameterizedTest
  @MethodSource("broad")
  void aUniformForceSpeedsGasUpWithoutHeatingIt(Schemes choice) {
    State start = Scenes.uniform(1.3, 0.7).with(UX, 0.2);
    Case setup =
        Scenes.periodic(choice, grid(choice), Scenes.REAL, start)
            .acceleration(0, Field.constant(0.5))
            .acceleration(1, (x, y, z, t) -> 1 - 3 * t)
            .build();
    try (Stepper stepper = Steps.after(5, setup)) {
      double t = stepper.time();
      assertEquals(0.2 + 0.5 * t, stepper.values(UX)[0], ROUND_OFF);
      assertEquals(t - 1.5 * t * t, stepper.values(UY)[0], ROUND_OFF);
      assertEquals(0.7, stepper.values(T)[0], ROUND_OFF);
    }
  }

  @ParameterizedTest
  @MethodSource("conservative")
  void aForceSpeedsUpTheCentreOfMassOfARoughFlow(Schemes choice) {
    double g = 0.8;
    Case setup =
        Scenes.periodic(choice, grid(choice), Scenes.REAL, starts(choice)[0])
            .acceleration(0, Field.constant(g))
            .build();
    try (Stepper stepper = Steps.start(setup)) {
      Totals before = stepper.totals();
      Steps.take(6, stepper);
      Totals after = stepper.totals();
      double t = stepper.time();
      double momentum = before.momentumX() + before.mass() * g * t;
      assertEquals(1, after.momentumX() / momentum, ROUND_OFF);
    }
  }

  private static Grid grid(Schemes choice) {
    return choice.axes() == 1 ? Scenes.grid(1, 40) : Scenes.grid(choice.axes(), 7, 5, 3);
  }

  private static State[] starts(Schemes choice) {
    return new State[] {
      Seeded.rough(grid(choice), choice.seed(), 0.3), Seeded.violent(grid(choice), choice.seed())
    };
  }

  private static Case.Builder box(Schemes choice, State start) {
    return Scenes.periodic(choice, grid(choice), Scenes.VISCOUS, start);
  }

  private static void assertFixedPoint(Case setup) {
    try (Stepper start = Steps.start(setup);
        Stepper later = Steps.after(5, setup)) {
      for (Variable variable : Variable.values()) {
        assertArrayEquals(start.values(variable), later.values(variable), ROUND_OFF);
      }
    }
  }
}
