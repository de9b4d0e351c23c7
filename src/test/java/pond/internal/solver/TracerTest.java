package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.model.Variable.P;
import static pond.model.Variable.RHO;
import static pond.model.Variable.UX;
import static pond.model.Variable.UY;
import static pond.model.Variable.UZ;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pond.Simulation;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Side;
import pond.model.Sponge;
import pond.model.State;
import pond.model.Tracer;
import pond.model.Variable;

/** What tracers promise, in the roughest flows that the scheme can bear. */
class TracerTest {
  private static final Field PATCHY =
      (x, y, z, t) -> Math.clamp(0.5 + 2 * Math.sin(97 * x + 61 * y * y + 43 * z), 0, 1);

  static Stream<Grid> grids() {
    Grid ring = Grid.of(new int[] {23, 17}, new double[] {-3, 0}, new double[] {3, 4});
    return Stream.of(
        Scenes.grid(1, 301),
        Scenes.grid(2, 141, 19),
        Scenes.grid(3, 9, 8, 15),
        Scenes.grid(2, 23, 17).withSpacing(0, x -> 4 + x).withSpacing(1, y -> 1 + y * y),
        ring.withAxisymmetry(),
        ring.withAxisymmetry().withSpacing(1, y -> 1 + y));
  }

  @ParameterizedTest
  @MethodSource("grids")
  void tracersAreConservedAndBoundedAndStayUniform(Grid grid) {
    for (Gas gas : List.of(Scenes.INVISCID, Scenes.REAL)) {
      Case.Builder box = dyed(scene(grid, gas, Seeded.violent(grid, 3)));
      if (grid.dimensions() > 1) {
        box.boundary(Side.Y_LOW, Boundary.slip())
            .boundary(Side.Y_HIGH, Boundary.wall(State.empty().with(UX, 0.3)));
      }
      try (Stepper flow = Steps.start(box.build())) {
        double before = total(flow, "dye");
        for (int step = 0; step < 6; step++) {
          Steps.take(1, flow);
          assertEquals(before, total(flow, "dye"), 1e-13 * before);
          assertBounded(flow, "dye");
        }
        assertTrue(Arrays.stream(flow.tracerValues("same")).allMatch(value -> value == 0.3));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void tracersChangeNoBitOfTheFlowAndKeepTheirBoundsAtSidesAndBodies(int axes) {
    Grid grid = Scenes.grid(axes, 15, 7, 5);
    try (Stepper plain = Steps.after(4, busy(grid).build());
        Stepper dyed = Steps.after(4, dyed(busy(grid)).build())) {
      assertTrue(plain.clock().fallbackCells() > 0, "no cell fell back");
      assertEquals(plain.clock(), dyed.clock());
      for (Variable variable : Variable.values()) {
        assertArrayEquals(plain.values(variable), dyed.values(variable));
      }
      assertBounded(dyed, "dye");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void bitsDependOnNoKernelThreadBlockOrCheckpoint(int axes) {
    Grid grid = axes == 2 ? Scenes.grid(2, 71, 59) : Scenes.grid(3, 11, 14, 27);
    Case setup = dyed(busy(grid)).build();
    try (Stepper one = Steps.after(2, setup);
        Stepper many =
            Steps.after(2, setup, Steps.SCALAR.withThreads(2).with(Execution.Kernels.VECTOR))) {
      Steps.assertSameBits(one, many);
      System.setProperty("pond.block", "5");
      try (Stepper cut = Steps.after(1, setup);
          Stepper restored = Steps.start(setup)) {
        Steps.restore(restored, Steps.state(cut), cut.clock());
        Steps.take(1, restored);
        assertArrayEquals(one.tracerValues("dye"), restored.tracerValues("dye"));
      } finally {
        System.clearProperty("pond.block");
      }
    }
  }

  @Test
  void skippingUniformGasChangesNoTracer() {
    Case setup =
        scene(Scenes.grid(2, 64, 48), Scenes.REAL, Scenes.uniform(1, 1).with(UX, 0.5))
            .tracer(new Tracer("dye", (x, y, z, t) -> Math.hypot(x - 2, y - 1) < 1 ? 1 : 0.25))
            .build();
    try (Stepper skipping = Steps.after(4, setup)) {
      System.setProperty("pond.skipUniform", "false");
      try (Stepper full = Steps.after(4, setup)) {
        Steps.assertSameBits(full, skipping);
      } finally {
        System.clearProperty("pond.skipUniform");
      }
    }
  }

  /** The gas is uniform, and so would be skipped but for the dye. */
  @Test
  void waveRidesAUniformStreamToBetterThanSecondOrder() {
    double[] errors = new double[2];
    for (int n = 0; n < 2; n++) {
      Grid grid = Grid.of(new int[] {32 << n, 32 << n}, new double[2], new double[] {1, 1});
      Field wave = (x, y, z, t) -> Math.sin(2 * Math.PI * (x - t + y + 0.5 * t));
      Case.Builder stream =
          scene(grid, Scenes.INVISCID, Scenes.uniform(2, 1).with(UX, 1).with(UY, -0.5));
      errors[n] = error(stream.tracer(new Tracer("dye", wave)).endTime(0.3), wave);
    }
    assertTrue(errors[1] < 1e-3 && errors[0] > 4.5 * errors[1], Arrays.toString(errors));
  }

  /** At the higher viscosity, diffusion takes about ten passes to a step. */
  @ParameterizedTest
  @CsvSource({"0.002, 1", "0.4, 0.25"})
  void waveDiffusesAtItsSchmidtNumber(double viscosity, double schmidt) {
    Grid grid = Grid.of(new int[] {40}, new double[1], new double[] {1}).withSpacing(0, x -> 1 + x);
    double rate = Math.PI * Math.PI * viscosity / (2 * schmidt);
    Field wave = (x, y, z, t) -> Math.cos(Math.PI * x) * Math.exp(-rate * t);
    for (Gas gas :
        List.of(
            Scenes.INVISCID.withViscosity(viscosity),
            Scenes.INVISCID.withViscosity(t -> viscosity * t))) {
      Case.Builder box = scene(grid, gas, Scenes.uniform(2, 1)).boundaries(Boundary.slip());
      assertEquals(
          0, error(box.tracer(new Tracer("dye", wave, schmidt)).endTime(0.2 / rate), wave), 2e-4);
    }
  }

  @Test
  void diffusionTooFastToFollowStillConservesAndKeepsItsBounds() {
    Grid grid = Scenes.grid(2, 9, 8);
    Case.Builder box = scene(grid, Scenes.VISCOUS, Seeded.rough(grid, 1, 0.2));
    try (Stepper flow = Steps.start(box.tracer(new Tracer("dye", PATCHY, 1e-9)).build())) {
      double before = total(flow, "dye");
      Steps.take(3, flow);
      assertEquals(before, total(flow, "dye"), 1e-13 * before);
      double mean = before / flow.totals().mass();
      Arrays.stream(flow.tracerValues("dye")).forEach(value -> assertEquals(mean, value, 1e-3));
    }
  }

  @Test
  void nothingEntersABodyThatTheGasSticksTo() {
    Grid grid = Scenes.grid(2, 21, 17);
    Case.Builder box = dyed(scene(grid, Scenes.VISCOUS, Seeded.rough(grid, 2, 0.3)));
    try (Stepper flow =
        Steps.start(box.obstacle(Obstacle.wall("", Scenes.ball(grid, 9, 0.9))).build())) {
      double before = total(flow, "dye");
      Steps.take(20, flow);
      assertEquals(before, total(flow, "dye"), 1e-13 * before);
      assertBounded(flow, "dye");
    }
  }

  @ParameterizedTest
  @EnumSource(Side.class)
  void inflowDeliversItsMassFluxTimesItsFraction(Side side) {
    int[] cells = {2, 2, 2};
    cells[side.axis()] = 30;
    Grid grid = Grid.of(cells, new double[3], new double[] {1, 1, 1});
    State stream =
        State.empty()
            .with(RHO, 2)
            .with(P, 1)
            .with(List.of(UX, UY, UZ).get(side.axis()), side.isHigh() ? -3 : 3);
    Case.Builder duct =
        scene(grid, Scenes.VISCOUS, stream)
            .boundaries(Boundary.outflow())
            .boundary(side, Boundary.inflow(stream.withTracer("dye", Field.constant(0.7))))
            .tracer(new Tracer("dye", Field.constant(0)))
            .tracer(new Tracer("old", Field.constant(1)));
    try (Stepper flow = Steps.after(6, duct.build())) {
      assertEquals(6 * 0.7 * flow.time(), total(flow, "dye"), 1e-13);
      assertEquals(2 - 6 * flow.time(), total(flow, "old"), 1e-13);
    }
  }

  @Test
  void spongeDrawsOnlyTheTracersThatItNames() {
    State rest = Scenes.uniform(1, 1);
    Case.Builder box =
        scene(Scenes.grid(1, 40), Scenes.INVISCID, rest)
            .sponge(new Sponge(Field.constant(0.1), rest.withTracer("dye", Field.constant(1))))
            .tracer(new Tracer("dye", Field.constant(0)))
            .tracer(new Tracer("same", Field.constant(0.3)));
    try (Stepper flow = Steps.after(20, box.build())) {
      assertEquals(1 - Math.exp(-0.1 * flow.time()), flow.tracerValues("dye")[7], 1e-7);
      assertEquals(0.3, flow.tracerValues("same")[7]);
    }
  }

  @Test
  void meanOfAPassingWaveIsItsLevel() {
    Grid grid = Grid.of(new int[] {64}, new double[1], new double[] {1});
    Case.Builder stream = scene(grid, Scenes.INVISCID, Scenes.uniform(1, 1).with(UX, 1));
    stream.tracer(new Tracer("dye", (x, y, z, t) -> 0.5 + 0.5 * Math.sin(2 * Math.PI * x)));
    try (Simulation simulation = Simulation.of(stream.averageFrom(0).endTime(1).build())) {
      simulation.run();
      assertEquals(0.5, simulation.mean().tracerValues("dye")[9], 1e-3);
      assertEquals(1, simulation.mean().values(Variable.T)[9], 1e-12);
    }
  }

  private static Case.Builder scene(Grid grid, Gas gas, State start) {
    return Scenes.periodic(Schemes.defaults(grid.dimensions()), grid, gas, start);
  }

  private static Case.Builder busy(Grid grid) {
    return Scenes.busy(Schemes.defaults(grid.dimensions()), grid, Seeded.violent(grid, 5));
  }

  private static Case.Builder dyed(Case.Builder scene) {
    return scene
        .tracer(new Tracer("dye", PATCHY, 0.7))
        .tracer(new Tracer("same", Field.constant(0.3)));
  }

  private static void assertBounded(Flow flow, String tracer) {
    Arrays.stream(flow.tracerValues(tracer))
        .forEach(value -> assertEquals(0.5, value, 0.5 + 1e-13));
  }

  private static double total(Flow flow, String tracer) {
    Grid grid = flow.setup().grid();
    double[] fraction = flow.tracerValues(tracer);
    double[] density = flow.values(RHO);
    double[] volumes = new double[grid.cells(0)];
    DoubleStream.Builder masses = DoubleStream.builder();
    for (int n = 0; n < density.length; n++) {
      int i = n % grid.cells(0);
      int j = (n / grid.cells(0)) % grid.cells(1);
      int k = n / (grid.cells(0) * grid.cells(1));
      flow.readVolumeRow(j, k, volumes);
      masses.add(fraction[n] * density[n] * volumes[i]);
    }
    return masses.build().sum();
  }

  /** The mean error of the dye at the end. */
  private static double error(Case.Builder scene, Field exact) {
    try (Simulation simulation = Simulation.of(scene.build(), Steps.SCALAR)) {
      simulation.run();
      Grid grid = simulation.flow().setup().grid();
      double[] dye = simulation.flow().tracerValues("dye");
      double time = simulation.flow().time();
      return IntStream.range(0, dye.length)
          .mapToDouble(
              n ->
                  Math.abs(
                      dye[n]
                          - exact.at(
                              grid.centre(0, n % grid.cells(0)),
                              grid.centre(1, n / grid.cells(0)),
                              0,
                              time)))
          .average()
          .orElseThrow();
    }
  }
}
