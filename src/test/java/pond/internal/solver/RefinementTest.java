package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pond.Simulation;
import pond.internal.mesh.Block;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Refinement;
import pond.model.Side;
import pond.model.State;
import pond.model.Tracer;
import pond.model.Variable;

/** Refined flows against what theory says of them. */
class RefinementTest {
  private static final Execution VECTOR = Steps.SCALAR.with(Execution.Kernels.AUTO);

  private static Grid unit(int... cells) {
    double[] upper = new double[cells.length];
    Arrays.fill(upper, 1);
    return Grid.of(cells, new double[cells.length], upper);
  }

  /** A hot spot near a corner, in a stream that carries a dye and a uniform tracer. */
  private static Case.Builder blast(Grid grid, Gas gas, double speed) {
    State start =
        Scenes.uniform(1, 1)
            .with(Variable.UX, speed)
            .with(Variable.T, (x, y, z, t) -> Math.hypot(Math.hypot(x - 0.1, y), z) < 0.12 ? 9 : 1);
    return Case.builder(grid, gas)
        .initial(start)
        .boundaries(Boundary.slip())
        .endTime(1e3)
        .tracer(
            new Tracer(
                "dye", Field.steady((x, y, z, t) -> Math.sin(19 * x + 13 * y) > 0 ? 1 : 0), 1))
        .tracer(new Tracer("even", Field.constant(0.3), 1));
  }

  /** The sum of a tracer's mass over the resampled cells of a level. */
  private static double tracerMass(Flow flow) {
    double[] density = flow.values(Variable.RHO);
    double[] dye = flow.tracerValues("dye");
    CellRows rows = flow::readVolumeRow;
    double[] volumes = rows.all(flow.setup().grid());
    return IntStream.range(0, dye.length).mapToDouble(n -> density[n] * dye[n] * volumes[n]).sum();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1-D", "2-D", "3-D", "ring", "body"})
  void levelsAndRegriddingConserveAndKeepTracersWithinBounds(String kind) {
    Grid grid =
        switch (kind) {
          case "1-D" -> unit(96);
          case "3-D" -> unit(48, 8, 8);
          case "ring" -> unit(24, 24).withAxisymmetry();
          default -> unit(24, 24);
        };
    int levels = kind.equals("3-D") ? 1 : 2;
    Case.Builder builder =
        blast(grid, Scenes.INVISCID.withViscosity(0.001), 0.5)
            .boundary(Side.X_LOW, Boundary.periodic())
            .boundary(Side.X_HIGH, Boundary.periodic())
            .refinement(Refinement.of(levels).adaptive(0.5).withSurfaces(1));
    if (kind.equals("body")) {
      builder.obstacle(Obstacle.wall("ball", (x, y, z) -> Math.hypot(x - 0.8, y - 0.85) < 0.07));
    }
    try (Stepper stepper = Solver.start(builder.build(), VECTOR, false)) {
      Totals before = stepper.totals();
      double dye = tracerMass(stepper);
      Set<Long> sizes = new HashSet<>();
      for (int n = 0; n < (kind.equals("3-D") ? 4 : 12); n++) {
        Steps.take(10, stepper);
        sizes.add(stepper.cells());
      }
      assertTrue(sizes.size() > 1, "the mesh never changed");
      Totals after = stepper.totals();
      assertEquals(1, after.mass() / before.mass(), 1e-13);
      assertEquals(1, after.energy() / before.energy(), 1e-13);
      assertEquals(1, kind.equals("body") ? 1 : after.momentumX() / before.momentumX(), 1e-13);
      for (int level = 0; level <= levels; level++) {
        Flow flow = stepper.atLevel(level);
        assertEquals(1, tracerMass(flow) / dye, 1e-12, "level " + level);
        DoubleSummaryStatistics range = Arrays.stream(flow.tracerValues("dye")).summaryStatistics();
        assertTrue(range.getMin() > -1e-14 && range.getMax() < 1 + 1e-14, range::toString);
        assertTrue(Arrays.stream(flow.tracerValues("even")).allMatch(value -> value == 0.3));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aUniformStreamStaysUniformUnderAMovingRegion(int axes) {
    State stream = Scenes.uniform(1.3, 0.7).with(Variable.UX, 30).with(Variable.UY, -4);
    Case setup =
        Case.builder(unit(Arrays.copyOf(new int[] {40, 24, 8}, axes)), Scenes.VISCOUS)
            .initial(stream)
            .boundaries(Boundary.periodic())
            .endTime(1)
            .refinement(
                Refinement.of(1)
                    .withMovingRegion((x, y, z, t) -> Math.abs(x - 50 * t) + y < 0.1 ? 1 : 0, 1))
            .build();
    try (Stepper stepper = Steps.after(20, setup)) {
      Totals totals = stepper.totals();
      assertEquals(totals.minDensity(), totals.maxDensity(), 1e-14);
      assertEquals(totals.minPressure(), totals.maxPressure(), 1e-11);
      assertEquals(1, levelAt(stepper, 50 * stepper.time()));
      assertEquals(0, levelAt(stepper, 0.75));
    }
  }

  /** Behind a Mach 2 shock, density is 8/3 and pressure 4.5 times that ahead. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aShockCrossesAnEdgeWithLittleEcho(boolean intoFine) {
    double speed = 2 * Math.sqrt(1.4);
    State behind =
        State.empty()
            .with(Variable.RHO, 8 / 3.0)
            .with(Variable.P, 4.5)
            .with(Variable.UX, speed * 5 / 8);
    State start = State.empty().with(Variable.RHO, 1).with(Variable.P, 1);
    Case setup =
        Case.builder(unit(320), Scenes.INVISCID)
            .initial(start)
            .boundary(Side.X_LOW, Boundary.inflow(behind))
            .boundary(Side.X_HIGH, Boundary.outflow())
            .endTime(0.9 / speed)
            .refinement(Refinement.of(1).withRegion((x, y, z) -> x > 0.5 == intoFine, 1))
            .build();
    try (Simulation simulation = Simulation.of(setup, Steps.SCALAR)) {
      simulation.run();
      double[] pressure = simulation.flow().values(Variable.P);
      for (int i = 64; i < 272; i++) {
        assertEquals(4.5, pressure[i], 0.01 * 4.5, "cell " + i);
      }
      assertEquals(1, pressure[293], 1e-3);
      assertEquals(4.5, pressure[284], 0.1);
    }
  }

  @Test
  void aShockNeverLeavesTheFinestLevelAndTheGasBehindItCoarsens() {
    Case setup =
        Case.builder(unit(64), Scenes.INVISCID)
            .initial(Scenes.uniform(1, 1e-4).with(Variable.UX, -1))
            .boundary(Side.X_LOW, Boundary.slip())
            .boundary(Side.X_HIGH, Boundary.outflow())
            .endTime(4)
            .refinement(Refinement.of(3).adaptive())
            .build();
    try (Stepper stepper = Steps.after(Regridding.INTERVAL + 1, setup)) {
      // Cold gas that meets a wall is stopped by a shock of speed (gamma - 1)/2.
      while (stepper.time() < 4) {
        stepper.step(4);
        assertEquals(
            3, levelAt(stepper, 0.2 * stepper.time() + 3.0 / 512), stepper.clock()::toString);
      }
      assertTrue(levelAt(stepper, 0.4) < 3, "still fine behind the shock");
      assertEquals(6, stepper.values(Variable.RHO)[32], 0.03);
    }
  }

  /** Between walls, the velocity is a straight line and the temperature a parabola. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void couetteFlowCarriesStressAndHeatThroughAnEdge(boolean alongTheFlow) {
    double rise = 0.72 * 0.25 / (2 * 3.5);
    State start =
        State.empty()
            .with(Variable.P, 1)
            .with(Variable.T, 1)
            .with(Variable.UX, (x, y, z, t) -> 0.5 * y);
    Case setup =
        Case.builder(
                unit(alongTheFlow ? 8 : 24, 24),
                Scenes.INVISCID.withViscosity(0.03).withPrandtl(0.72))
            .initial(start)
            .boundaries(Boundary.periodic())
            .boundary(Side.Y_LOW, Boundary.wall(State.empty().with(Variable.T, 1)))
            .boundary(
                Side.Y_HIGH,
                Boundary.wall(State.empty().with(Variable.T, 1).with(Variable.UX, 0.5)))
            .endTime(16)
            .refinement(
                Refinement.of(1).withRegion((x, y, z) -> y < 0.3 && (alongTheFlow || x < 0.3), 1))
            .build();
    try (Stepper stepper = Solver.start(setup, VECTOR, false)) {
      while (stepper.time() < 16) {
        stepper.step(16);
      }
      double[] speed = stepper.values(Variable.UX);
      double[] temperature = stepper.values(Variable.T);
      for (int n = 0; n < speed.length; n++) {
        double y = setup.grid().centre(1, n / setup.grid().cells(0));
        assertEquals(0.5 * y, speed[n], 0.001);
        assertEquals(1 + rise * y * (1 - y), temperature[n], 0.02 * rise / 4);
      }
      assertEquals(0.03 * 0.5, stepper.loads().surfaces().getFirst().force().x(), 1e-4);
    }
  }

  @Test
  void aClosedAtmosphereKeepsItsEnergyInThePotential() {
    State start =
        State.empty()
            .with(Variable.T, 1)
            .with(Variable.RHO, (x, y, z, t) -> Math.exp(-x) * (x < 0.2 ? 2 : 1));
    Case setup =
        Case.builder(unit(64), Scenes.INVISCID)
            .initial(start)
            .boundaries(Boundary.slip())
            .acceleration(0, Field.constant(-1))
            .endTime(1e3)
            .refinement(Refinement.of(1).withRegion((x, y, z) -> x < 0.5, 1))
            .build();
    ToDoubleFunction<Stepper> energy =
        stepper -> {
          double[] density = stepper.atLevel(1).values(Variable.RHO);
          // Each cell's mass lies at its own centre.
          return stepper.totals().energy()
              + IntStream.range(0, 128)
                  .mapToDouble(i -> density[i] * (i < 64 ? i + 0.5 : i / 2 * 2 + 1) / 128 / 128)
                  .sum();
        };
    try (Stepper stepper = Steps.start(setup)) {
      double before = energy.applyAsDouble(stepper);
      Steps.take(500, stepper);
      assertEquals(1, energy.applyAsDouble(stepper) / before, 1e-7);
    }
  }

  @Test
  void coldLumpsThatCollideAtAnEdgeStayPositiveAndConserve() {
    Grid grid = Scenes.grid(2, 24, 24);
    Case setup =
        Scenes.periodic(
                Schemes.defaults(2),
                grid,
                Scenes.INVISCID,
                Seeded.violent(grid, 5).with(Variable.T, 1e-6))
            .refinement(Refinement.of(1).withRegion((x, y, z) -> x < -1 && y < -1, 1))
            .build();
    Change change = Change.over(40, setup);
    assertEquals(0, change.mass(), 1e-13);
    assertEquals(0, change.momentum(), 1e-13);
    assertEquals(0, change.energy(), 1e-13);
  }

  @Test
  void aSpotThatNoCoarseCellSeesIsFound() {
    State start =
        Scenes.uniform(1, 1)
            .with(Variable.T, (x, y, z, t) -> x < 1 / 256.0 && y < 1 / 256.0 ? 257 : 1);
    Case setup =
        Case.builder(unit(16, 16), Scenes.INVISCID)
            .initial(start)
            .boundaries(Boundary.slip())
            .endTime(1)
            .refinement(Refinement.of(5).adaptive())
            .build();
    try (Stepper stepper = Steps.start(setup)) {
      assertEquals(2.5 * (1 + 1 / 256.0), stepper.totals().energy(), 1e-13);
    }
  }

  @Test
  void refinementStopsWithAWarningWhereMemoryEnds() {
    Case setup =
        blast(unit(32, 32), Scenes.INVISCID, 0).refinement(Refinement.of(4).adaptive()).build();
    System.setProperty("pond.meshBytes", "3000000");
    try (Stepper stepper = Steps.start(setup)) {
      double energy = stepper.totals().energy();
      Steps.take(20, stepper);
      RefinedFlow flow = stepper.refined().orElseThrow();
      assertEquals(1, flow.warnings().size());
      assertTrue(flow.warnings().getFirst().contains("outgrow the memory"));
      assertTrue(Solver.bytesNeeded(setup, flow.mesh().blocks()) <= 3_000_000);
      assertTrue(stepper.cells() > 32 * 32, "nothing was refined");
      assertEquals(energy, stepper.totals().energy(), 1e-12);
    } finally {
      System.clearProperty("pond.meshBytes");
    }
  }

  private static int levelAt(Stepper stepper, double x) {
    return stepper.refined().orElseThrow().mesh().blocks().stream()
        .filter(block -> block.cells().contains(block.coordinates().grid().cellAt(0, x), 0, 0))
        .mapToInt(Block::level)
        .max()
        .orElseThrow();
  }
}
