package pond.internal.solver;

import static java.lang.Math.abs;
import static java.lang.Math.hypot;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Region;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

class ObstacleTest {
  /** Awkward bodies in a box of 2 by 1.5 by 1 around the origin, with cells of 1/16. */
  private enum Shape {
    THIN_PLATE((x, y, z) -> abs(x - 0.03) < 0.02 && abs(y) < 0.4 && abs(z) < 0.3),
    THIN_SLANTED_PLATE((x, y, z) -> abs(y - 0.5 * x) < 0.035 && abs(x) < 0.5 && abs(z) < 0.3),
    CUP((x, y, z) -> x > -0.1 && abs(hypot(hypot(x, y), z) - 0.36) < 0.06),
    NOTCH((x, y, z) -> x > 0.4 - 2 * hypot(y, z) && x < 0.6 && hypot(y, z) < 0.4),
    SLIT_OF_ONE_CELL((x, y, z) -> abs(x) < 0.3 && abs(y) < 0.4 && abs(y - 0.03) > 0.03),
    STEP_ON_THE_FLOOR((x, y, z) -> x > 0 && y < -0.3),
    BALL_IN_THE_INFLOW((x, y, z) -> hypot(hypot(x + 1, y - 0.6), z) < 0.3);

    @SuppressWarnings("ImmutableEnumChecker") // Pure lambdas.
    private final Region inside;

    Shape(Region inside) {
      this.inside = inside;
    }
  }

  static Stream<Schemes> conservative() {
    return Schemes.usual().filter(Schemes::isConservative);
  }

  static Stream<Arguments> awkwardBodies() {
    Stream<Arguments> plane =
        Stream.of(Shape.values())
            .flatMap(shape -> Stream.of(true, false).map(slip -> Arguments.of(2, shape, slip)));
    return Stream.concat(
        plane,
        Stream.of(
            Arguments.of(3, Shape.CUP, true), Arguments.of(3, Shape.THIN_SLANTED_PLATE, false)));
  }

  @ParameterizedTest
  @MethodSource("conservative")
  void noSlipBodiesGainTheMomentumThatTheGasLoses(Schemes choice) {
    Grid grid = Scenes.grid(choice.axes(), 14, 6, 5);
    for (State start :
        new State[] {Seeded.rough(grid, choice.seed(), 0.2), Seeded.violent(grid, choice.seed())}) {
      Case setup =
          Scenes.periodic(choice, grid, Scenes.VISCOUS, start)
              .obstacle(Obstacle.wall("plain", Scenes.ball(grid, 3, 0.4)))
              .obstacle(Obstacle.wall("hot", Scenes.ball(grid, 13, 0.35)).withTemperature(1.3))
              .build();
      try (Stepper stepper = Steps.start(setup)) {
        for (int step = 0; step < 5; step++) {
          Totals before = stepper.totals();
          Steps.take(1, stepper);
          Totals after = stepper.totals();
          double[] lost = {
            before.momentumX() - after.momentumX(),
            before.momentumY() - after.momentumY(),
            before.momentumZ() - after.momentumZ()
          };
          double[] forces = stepper.obstacleForces();
          for (int axis = 0; axis < 3; axis++) {
            double impulse = (forces[axis] + forces[3 + axis]) * stepper.clock().lastStep();
            assertEquals(lost[axis], impulse, 1e-13 * before.mass(), "axis " + axis);
          }
          assertTrue(abs(lost[0]) > 1e-9, "the bodies take momentum");
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("conservative")
  void anAdiabaticNoSlipBodyTakesNeitherMassNorEnergy(Schemes choice) {
    Grid grid = Scenes.grid(choice.axes(), 9, 6, 5);
    Case setup =
        Scenes.periodic(choice, grid, Scenes.VISCOUS, Seeded.rough(grid, choice.seed(), 0.2))
            .obstacle(Obstacle.wall("ball", Scenes.ball(grid, 4, 0.4)))
            .build();
    Change change = Change.over(10, setup);
    assertEquals(0, change.mass(), 1e-13);
    if (choice.conservesEnergy()) {
      assertEquals(0, change.energy(), 1e-13);
    }
  }

  @ParameterizedTest
  @MethodSource("conservative")
  void gasAtRestStaysSoAndPushesNoBody(Schemes choice) {
    Grid grid = Scenes.grid(choice.axes(), 14, 6, 7);
    Case setup =
        Scenes.periodic(choice, grid, Scenes.VISCOUS, Scenes.uniform(1.3, 0.7))
            .obstacle(Obstacle.slip("smooth", Scenes.ball(grid, 3, 0.4)).withTemperature(0.7))
            .obstacle(Obstacle.wall("sticky", Scenes.ball(grid, 10, 0.35)))
            .build();
    try (Stepper stepper = Steps.after(5, setup)) {
      assertEquals(0, stepper.totals().maxMach(), 1e-13);
      assertArrayEquals(new double[6], stepper.obstacleForces(), 1e-13);
    }
  }

  /** The stream stagnates at 21 times its temperature, and 129 times its pressure. */
  @ParameterizedTest
  @MethodSource("awkwardBodies")
  void awkwardBodiesStayStableAtMachTen(int axes, Shape shape, boolean slip) {
    Grid grid =
        axes == 2
            ? Grid.of(new int[] {32, 24}, new double[] {-1, -0.75}, new double[] {1, 0.75})
            : Grid.of(
                new int[] {20, 16, 8}, new double[] {-0.6, -0.5, 0}, new double[] {0.65, 0.5, 0.5});
    double speed = 10 * Math.sqrt(1.4);
    State stream = Scenes.uniform(1, 1).with(Variable.UX, speed);
    Case.Builder builder =
        Scenes.periodic(Schemes.defaults(axes), grid, Scenes.INVISCID, stream)
            .boundaries(Boundary.outflow())
            .boundary(Side.X_LOW, Boundary.inflow(stream))
            .boundary(axes == 2 ? Side.Y_LOW : Side.Z_LOW, Boundary.slip())
            .obstacle(
                slip ? Obstacle.slip("body", shape.inside) : Obstacle.wall("body", shape.inside))
            .endTime((axes == 2 ? 8 : 2.5) / speed);
    try (Stepper stepper = Steps.start(builder.build())) {
      double firstStep = stepper.fullStep();
      while (stepper.time() < stepper.setup().endTime()) {
        Steps.take(1, stepper);
        assertTrue(stepper.fullStep() > firstStep / 4, "the step shrinks at " + stepper.clock());
      }
      Totals totals = stepper.totals();
      // The wake empties to 1e-7 of the stream's density, and that gas heats without bound as it
      // fills.
      double[] density = stepper.values(Variable.RHO);
      double[] temperature = stepper.values(Variable.T);
      assertTrue(
          IntStream.range(0, density.length)
              .allMatch(n -> density[n] < 0.1 || temperature[n] < 3 * 21),
          totals::toString);
      assertTrue(totals.maxPressure() < 3 * 129, totals::toString);
      boolean facesTheStream = shape != Shape.BALL_IN_THE_INFLOW;
      assertTrue(!facesTheStream || totals.maxPressure() > 20, "no bow shock: " + totals);
    }
  }
}
