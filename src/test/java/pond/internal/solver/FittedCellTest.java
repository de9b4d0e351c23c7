package pond.internal.solver;

import static java.lang.Math.abs;
import static java.lang.Math.hypot;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.model.Variable.P;
import static pond.model.Variable.RHO;
import static pond.model.Variable.T;
import static pond.model.Variable.UX;
import static pond.model.Variable.UY;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Region;
import pond.model.Side;
import pond.model.State;
import pond.model.SurfaceElement;
import pond.model.Tracer;

/** Bodies under upwind5, against exact solutions. */
class FittedCellTest {
  private static Grid cube(int axes, int cells, double from, double to) {
    int[] counts = new int[axes];
    double[] lower = new double[axes];
    double[] upper = new double[axes];
    Arrays.fill(counts, cells);
    Arrays.fill(lower, from);
    Arrays.fill(upper, to);
    return Grid.of(counts, lower, upper);
  }

  private static Case.Builder of(Grid grid, Gas gas, State start) {
    return Case.builder(grid, gas).initial(start).boundaries(Boundary.slip()).endTime(1e6);
  }

  private static Stepper until(double time, Case.Builder builder) {
    Stepper stepper = Steps.start(builder.build());
    while (stepper.time() < time) {
      stepper.step(time);
    }
    return stepper;
  }

  private static double[] volumes(Flow flow) {
    Grid grid = flow.setup().grid();
    double[] row = new double[grid.cells(0)];
    double[] all = new double[(int) grid.cellCount()];
    for (int r = 0; r < grid.cells(1) * grid.cells(2); r++) {
      flow.readVolumeRow(r % grid.cells(1), r / grid.cells(1), row);
      System.arraycopy(row, 0, all, r * row.length, row.length);
    }
    return all;
  }

  @ParameterizedTest
  @CsvSource({
    "2, false, true",
    "2, false, false",
    "2, true, true",
    "2, true, false",
    "3, false, true"
  })
  void aBlastInAVesselOfItsTrueSizeKeepsMassEnergyAndDye(int axes, boolean isRing, boolean slip) {
    Grid grid =
        isRing
            ? Grid.of(new int[] {32, 16}, new double[] {-1, 0}, new double[] {1, 1})
                .withAxisymmetry()
                .withSpacing(0, x -> 3 + x)
            : cube(axes, axes == 2 ? 32 : 18, -1, 1);
    Region outside = (x, y, z) -> x * x + y * y + z * z > 0.83 * 0.83;
    State start =
        Scenes.uniform(1, 1)
            .with(
                T,
                (x, y, z, t) -> 1 + 30 * Math.exp(-40 * ((x - 0.3) * (x - 0.3) + y * y + z * z)));
    Case setup =
        of(grid, Scenes.INVISCID.withViscosity(slip ? 0 : 0.01), start)
            .obstacle(slip ? Obstacle.slip("vessel", outside) : Obstacle.wall("vessel", outside))
            .tracer(new Tracer("dye", (x, y, z, t) -> x + y > 0.3 ? 1 : 0))
            .build();
    try (Stepper stepper = Steps.start(setup)) {
      boolean isBall = isRing || axes == 3;
      double size = Math.PI * 0.83 * 0.83 * (isBall ? 4 * 0.83 / 3 : 1);
      assertEquals(size, Arrays.stream(volumes(stepper)).sum(), (axes == 3 ? 0.08 : 0.03) * size);
      double area = stepper.surfaces().getFirst().stream().mapToDouble(SurfaceElement::area).sum();
      assertEquals((isBall ? 3 : 2) * size / 0.83, area, 0.01 * area);
      Totals before = stepper.totals();
      double dye = dye(stepper);
      Steps.take(axes == 2 ? 150 : 40, stepper);
      assertEquals(1, stepper.totals().mass() / before.mass(), 1e-13);
      assertEquals(1, stepper.totals().energy() / before.energy(), 1e-13);
      assertEquals(1, dye(stepper) / dye, 1e-13);
      Arrays.stream(stepper.tracerValues("dye"))
          .forEach(value -> assertEquals(0.5, value, 0.5 + 1e-13));
    }
  }

  private static double dye(Flow flow) {
    double[] volume = volumes(flow);
    double[] density = flow.values(RHO);
    double[] dye = flow.tracerValues("dye");
    return IntStream.range(0, dye.length).mapToDouble(n -> volume[n] * density[n] * dye[n]).sum();
  }

  /** Slabs that repeat in a periodic box, some of them thinner than a cell. */
  @ParameterizedTest
  @CsvSource({"2, 2.3, 0.6", "2, 0.2, 0.6", "2, 2.3, 5", "2, 0.2, 5", "3, 2.3, 0.6", "3, 0.2, 3"})
  void noiseDiesAwayInAStreamAlongSlantedWalls(int axes, double thickness, double speed) {
    Grid grid = cube(axes, 12, 0, 12);
    State stream =
        Scenes.uniform(1, 1)
            .with(RHO, Seeded.noise(1, r -> 1 + 1e-4 * r))
            .with(UX, speed)
            .with(UY, speed / 2);
    Region slabs = (x, y, z) -> (y - x / 2 - z / 2 + 24.13) % 6 < thickness;
    try (Stepper stepper =
        Steps.after(
            axes == 2 ? 400 : 60,
            of(grid, Scenes.INVISCID, stream)
                .boundaries(Boundary.periodic())
                .obstacle(Obstacle.slip("slabs", slabs))
                .build())) {
      assertEquals(1, stepper.totals().minPressure(), 1e-4);
      assertEquals(1, stepper.totals().maxPressure(), 1e-4);
    }
  }

  @Test
  void aSupersonicVortexBetweenRoundWallsConvergesAtNearlySecondOrder() {
    double coarse = vortexError(24);
    double fine = vortexError(48);
    assertTrue(fine < 0.003 && coarse / fine > 3, coarse + " and " + fine);
  }

  private static double vortexError(int cells) {
    double mach = 2.25;
    Field density =
        (x, y, z, t) ->
            Math.pow(1 + 0.2 * mach * mach * (1 - 1 / Math.max(0.9, x * x + y * y)), 2.5);
    Field pressure = (x, y, z, t) -> Math.pow(density.at(x, y, z, t), 1.4) / 1.4;
    State exact =
        State.empty()
            .with(RHO, density)
            .with(P, pressure)
            .with(UX, (x, y, z, t) -> mach * y / Math.max(0.9, x * x + y * y))
            .with(UY, (x, y, z, t) -> -mach * x / Math.max(0.9, x * x + y * y));
    Grid grid = cube(2, cells, 0, 1.43);
    Case.Builder builder =
        of(grid, Scenes.INVISCID, exact)
            .boundaries(Boundary.inflow(exact))
            .obstacle(Obstacle.slip("walls", (x, y, z) -> hypot(x, y) < 1 || hypot(x, y) > 1.384));
    try (Stepper stepper = until(2, builder)) {
      double[] volume = volumes(stepper);
      double[] found = stepper.values(P);
      return IntStream.range(0, found.length)
          .filter(n -> volume[n] > 0)
          .mapToDouble(
              n ->
                  abs(
                      found[n]
                              / pressure.at(
                                  grid.centre(0, n % cells), grid.centre(1, n / cells), 0, 0)
                          - 1))
          .average()
          .orElseThrow();
    }
  }

  /** At Mach 3, a turn of 10 degrees gives pressures of 2.0545 by a shock and 0.4311 by a fan. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 10, 27, 45, 80})
  void aPlateThinnerThanACellHasItsLiftAtAnyAngleToTheGrid(double degrees) {
    double wind = Math.toRadians(degrees + 10);
    State stream =
        State.empty()
            .with(RHO, 1.4)
            .with(P, 1)
            .with(UX, 3 * Math.cos(wind))
            .with(UY, 3 * Math.sin(wind));
    Region plate = (x, y, z) -> abs(x) < 0.5 && abs(y - 0.003) < 0.001;
    Case.Builder builder =
        of(cube(2, 64, -0.7, 0.7), Scenes.INVISCID, stream)
            .boundaries(Boundary.inflow(stream))
            .boundary(Side.X_HIGH, Boundary.outflow())
            .boundary(Side.Y_HIGH, Boundary.outflow())
            .obstacle(Obstacle.slip("plate", plate.rotated(degrees)));
    try (Stepper stepper = until(0.7, builder)) {
      double[] force = stepper.obstacleForces();
      assertEquals(2.0545 - 0.4311, hypot(force[0], force[1]), 0.04);
      assertEquals(degrees + 90, Math.toDegrees(Math.atan2(force[1], force[0])), 0.5);
    }
  }

  /** Walls at two temperatures, with a weak force along them. */
  @Test
  void aSlantedChannelHasPoiseuillesFrictionAndFouriersHeatFlux() {
    double viscosity = 0.2;
    double width = 12 * 2 / Math.sqrt(5);
    DoubleBinaryOperator height = (x, y) -> (y - x / 2 + 32.13) % 16;
    Grid grid = Grid.of(new int[] {32, 16}, new double[] {0, 0}, new double[] {32, 16});
    Case.Builder builder =
        of(grid, Scenes.INVISCID.withViscosity(viscosity), Scenes.uniform(1, 1))
            .boundaries(Boundary.periodic())
            .obstacle(
                Obstacle.wall("hot", (x, y, z) -> height.applyAsDouble(x, y) < 2)
                    .withTemperature(1.01))
            .obstacle(
                Obstacle.wall("cold", (x, y, z) -> abs(height.applyAsDouble(x, y) - 3) <= 1)
                    .withTemperature(0.99))
            .acceleration(0, Field.constant(2e-5))
            .acceleration(1, Field.constant(1e-5));
    try (Stepper stepper = until(600, builder)) {
      double pull = Math.sqrt(5) * 1e-5;
      assertEquals(
          1,
          stepper.totals().maxMach() * Math.sqrt(1.4) / (pull * width * width / (8 * viscosity)),
          0.02);
      for (int wall = 0; wall < 2; wall++) {
        double heat = (2 * wall - 1) * 3.5 * viscosity * 0.02 / width;
        assertEquals(
            1, stepper.loads().surfaces().get(wall).heatFlow() / (heat * 16 * Math.sqrt(5)), 0.01);
        // Single elements scatter about those sums, as their cells lie nearer to the wall or
        // further.
        for (SurfaceElement element : stepper.surfaces().get(wall)) {
          assertEquals(1, element.shear().length() / (pull * width / 2), 0.12);
          assertEquals(1, element.heatFlux() / heat, 0.12);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, true", "1, true", "1, false"})
  void gasRestsRoundABodyAndBuoysItUp(int axis, boolean slip) {
    Region ball = (x, y, z) -> hypot(x, y) < 0.2;
    State atmosphere =
        Scenes.uniform(1, 1).with(RHO, (x, y, z, t) -> Math.exp(axis == 0 ? -x : -y));
    Case.Builder builder =
        of(cube(2, 32, -0.5, 0.5), Scenes.INVISCID, atmosphere)
            .acceleration(axis, Field.constant(-1))
            .obstacle(slip ? Obstacle.slip("ball", ball) : Obstacle.wall("ball", ball));
    try (Stepper stepper = until(10, builder)) {
      assertEquals(0, stepper.totals().maxMach(), 1e-3);
      assertEquals(Math.PI * 0.04 * 1.005, stepper.obstacleForces()[axis], 0.001);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void thinPartsGiveTheSameBitsOnAnyBlocks(int axes) {
    Grid grid = Scenes.grid(axes, 13, 9, 5);
    Region fin = (x, y, z) -> abs(y - 0.4 * x + 0.3 * z) < 0.02 && abs(x) < 1.1;
    Case setup =
        Scenes.forced(Schemes.defaults(axes), grid, Seeded.violent(grid, 2))
            .obstacle(Obstacle.slip("fin", fin))
            .obstacle(Obstacle.wall("hot", fin.translated(0, 0.9, 0)).withTemperature(1))
            .tracer(new Tracer("dye", Seeded.noise(3, r -> r)))
            .build();
    try (Stepper whole = Steps.after(4, setup)) {
      System.setProperty("pond.block", "3");
      try (Stepper cut = Steps.after(4, setup, Steps.SCALAR.with(Execution.Kernels.VECTOR))) {
        Steps.assertSameBits(whole, cut);
        assertEquals(whole.surfaces(), cut.surfaces());
      } finally {
        System.clearProperty("pond.block");
      }
    }
  }
}
