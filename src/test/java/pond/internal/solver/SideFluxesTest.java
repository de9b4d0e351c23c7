package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.model.Variable.T;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Side;
import pond.model.State;
import pond.model.SurfaceElement;
import pond.model.Variable;
import pond.model.Vector3;

/** What is said to cross the sides balances the totals, and meets known steady flows. */
class SideFluxesTest {
  private static final double VISCOSITY = 0.02;

  static Stream<Schemes> usual() {
    return Schemes.usual();
  }

  static Stream<Arguments> grids() {
    Grid ring =
        Grid.of(new int[] {9, 8}, new double[] {0, 0.5}, new double[] {2, 2.5}).withAxisymmetry();
    Grid stretched = Scenes.grid(3, 7, 6, 5).withSpacing(0, x -> 4 + x).withSpacing(2, z -> 3 - z);
    return Stream.concat(
        usual()
            .filter(Schemes::conservesEnergy)
            .map(s -> Arguments.of(s, Scenes.grid(s.axes(), 7, 6, 5))),
        Stream.of(
            Arguments.of(Schemes.defaults(2), ring), Arguments.of(Schemes.defaults(3), stretched)));
  }

  @ParameterizedTest
  @MethodSource("grids")
  void massFlowsBalanceTheMass(Schemes choice, Grid grid) {
    Case setup =
        Scenes.periodic(choice, grid, Scenes.VISCOUS, Seeded.rough(grid, 1, 0.2))
            .boundaries(Boundary.outflow())
            .boundary(
                Side.X_LOW,
                Boundary.wall(State.empty()).where((x, y, z) -> y > 0.3 && y < 1.2),
                Boundary.inflow(Scenes.uniform(1, 1).with(Variable.UX, 0.5)))
            .build();
    try (Stepper stepper = Steps.after(2, setup)) {
      double before = stepper.totals().mass();
      Steps.take(1, stepper);
      List<Double> flows = stepper.loads().massFlows();
      assertTrue(flows.getFirst() < 0, "gas enters at x_low");
      double leaving = flows.stream().mapToDouble(Double::doubleValue).sum();
      assertEquals(
          before - leaving * stepper.clock().lastStep(), stepper.totals().mass(), 1e-14 * before);
    }
  }

  @ParameterizedTest
  @MethodSource("grids")
  void wallsTakeTheMomentumAndEnergyThatTheGasLoses(Schemes choice, Grid grid) {
    Case setup =
        Scenes.periodic(choice, grid, Scenes.VISCOUS, Seeded.rough(grid, 2, 0.2))
            .boundaries(Boundary.wall(State.empty().with(T, 0.8)))
            .build();
    try (Stepper stepper = Steps.after(2, setup)) {
      Totals before = stepper.totals();
      Steps.take(1, stepper);
      Totals after = stepper.totals();
      double dt = stepper.clock().lastStep();
      Vector3 force =
          stepper.surfaces().stream()
              .flatMap(List::stream)
              .map(SurfaceElement::force)
              .reduce(Vector3.ZERO, Vector3::plus);
      List<Loads.Load> loads = stepper.loads().surfaces();
      double error = 1e-13 * before.energy();
      assertEquals(force.x(), loads.stream().mapToDouble(load -> load.force().x()).sum(), error);
      assertEquals(before.momentumX() - dt * force.x(), after.momentumX(), error);
      assertEquals(before.momentumZ() - dt * force.z(), after.momentumZ(), error);
      if (!grid.isAxisymmetric()) {
        assertEquals(before.momentumY() - dt * force.y(), after.momentumY(), error);
      }
      assertEquals(
          before.energy() - dt * loads.stream().mapToDouble(Loads.Load::heatFlow).sum(),
          after.energy(),
          error);
    }
  }

  /** Friction heats the gas, and each wall takes half of that heat. */
  @ParameterizedTest
  @MethodSource("usual")
  void couetteFlowGivesItsShearAndHeatToBothWalls(Schemes choice) {
    int across = choice.axes() - 1;
    int along = across == 0 ? 1 : 0;
    int[] cells = {1, 1, 1};
    cells[across] = 16;
    Grid grid =
        Grid.of(
            Arrays.copyOf(cells, choice.axes()),
            new double[choice.axes()],
            Arrays.copyOf(new double[] {1, 1, 1}, choice.axes()));
    double speed = 0.5;
    Field height = (x, y, z, t) -> new Vector3(x, y, z).along(across);
    State exact =
        State.empty()
            .with(Variable.P, 2)
            .with(Variable.velocity(along), (x, y, z, t) -> speed * height.at(x, y, z, t))
            .with(
                T,
                (x, y, z, t) ->
                    1 + speed * speed / 7 * height.at(x, y, z, t) * (1 - height.at(x, y, z, t)));
    State still = State.empty().with(T, 1);
    Case setup =
        Scenes.periodic(choice, grid, Scenes.VISCOUS, exact)
            .boundary(Side.of(across, false), Boundary.wall(still))
            .boundary(
                Side.of(across, true), Boundary.wall(still.with(Variable.velocity(along), speed)))
            .build();
    try (Stepper stepper = Steps.after(600, setup)) {
      for (int high = 0; high < 2; high++) {
        SurfaceElement wall = stepper.surfaces().get(high).getFirst();
        double shear = VISCOSITY * speed;
        assertEquals(high, wall.point().along(across));
        assertEquals(1 - 2 * high, wall.normal().along(across));
        assertEquals(2, wall.pressure(), 2e-3);
        assertEquals(1, wall.temperature());
        assertEquals((1 - 2 * high) * shear, wall.shear().along(along), 0.01 * shear);
        assertEquals(shear * speed / 2, wall.heatFlux(), 0.01 * shear * speed);
      }
    }
  }

  @Test
  void beforeTheFirstStepTheCellsAtASideStandForIt() {
    Grid grid = Grid.of(new int[] {4, 3}, new double[] {0, 0}, new double[] {2, 3});
    Case setup =
        Scenes.periodic(
                Schemes.defaults(2),
                grid,
                Scenes.VISCOUS,
                Scenes.uniform(2, 3).with(Variable.UX, 0.5))
            .boundaries(Boundary.outflow())
            .boundary(
                Side.Y_HIGH,
                Boundary.slip().where((x, y, z) -> x < 0.5),
                Boundary.wall(State.empty()))
            .build();
    try (Stepper stepper = Steps.start(setup)) {
      assertEquals(List.of(-3.0, 3.0, 0.0), stepper.loads().massFlows());
      Loads.Load lid = stepper.loads().surfaces().getFirst();
      assertEquals(6 * 1.5, lid.force().y(), 1e-13);
      assertEquals(6 * 1.5 * 1.25, lid.moment().z(), 1e-13);
      assertEquals(5 * 1.5 * 0.25, lid.moment(1, new Vector3(1, 7, 0)).z(), 1e-13);
    }
  }

  @Test
  void uniformGasThatIsSkippedStillCrossesTheSides() {
    Grid grid = Scenes.grid(2, 64, 40);
    State stream = Scenes.uniform(2, 1).with(Variable.UX, 0.5).with(Variable.UY, -0.25);
    Case setup =
        Scenes.periodic(Schemes.defaults(2), grid, Scenes.INVISCID, stream)
            .boundaries(Boundary.outflow())
            .build();
    try (Stepper stepper = Steps.after(2, setup)) {
      double[] flows =
          stepper.loads().massFlows().stream().mapToDouble(Double::doubleValue).toArray();
      assertArrayEquals(new double[] {-12.5, 12.5, 8, -8}, flows, 1e-12);
    }
  }
}
