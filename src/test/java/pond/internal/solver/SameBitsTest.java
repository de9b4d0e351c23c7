package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.simd.kernel.Vectors;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Execution.Kernels;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** Neither kernels, threads, blocks nor skipped work change a bit of a run. */
class SameBitsTest {
  private static final Execution VECTOR = Steps.SCALAR.with(Kernels.VECTOR);

  static Stream<Schemes> all() {
    return Schemes.all();
  }

  static Stream<Schemes> usual() {
    return Schemes.usual();
  }

  @ParameterizedTest
  @MethodSource("all")
  void vectorKernelsInEveryScheme(Schemes choice) {
    Grid grid = choice.axes() == 3 ? Scenes.grid(3, 7, 2, 1) : Scenes.grid(choice.axes(), 9, 3);
    assertVectorRunAgrees(
        Scenes.busy(choice, grid, Seeded.rough(grid, choice.seed(), 0.2)).build());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 9, 63, 257})
  void vectorKernelsAtAwkwardSizes(int cells) {
    for (Schemes choice : Schemes.usual().filter(s -> s.axes() == 1).toList()) {
      Grid grid = Scenes.grid(1, cells);
      assertVectorRunAgrees(Scenes.busy(choice, grid, Seeded.rough(grid, cells, 0.2)).build());
    }
    for (Grid grid : List.of(Scenes.grid(2, cells, 2), Scenes.grid(2, 2, Math.min(cells, 9)))) {
      State start = Seeded.rough(grid, cells, 0.2);
      assertVectorRunAgrees(Scenes.busy(Schemes.defaults(2), grid, start).build());
    }
  }

  @ParameterizedTest
  @MethodSource("usual")
  void vectorKernelsWithFallbackCells(Schemes choice) {
    Grid grid = choice.axes() == 1 ? Scenes.grid(1, 257) : Scenes.grid(choice.axes(), 15, 4, 2);
    Case setup = Scenes.busy(choice, grid, Seeded.violent(grid, choice.seed())).build();
    assertTrue(assertVectorRunAgrees(setup).fallbackCells() > 0, "no cell fell back");
  }

  @ParameterizedTest
  @MethodSource("usual")
  void anyNumberOfThreads(Schemes choice) {
    Grid grid =
        switch (choice.axes()) {
          case 1 -> Scenes.grid(1, 8209);
          case 2 -> Scenes.grid(2, 131, 63);
          default -> Scenes.grid(3, 9, 25, 37);
        };
    State start = Seeded.violent(grid, choice.seed());
    for (Case.Builder scene :
        List.of(Scenes.busy(choice, grid, start), Scenes.forced(choice, grid, start))) {
      try (Stepper one = Steps.after(2, scene.build())) {
        assertTrue(one.clock().fallbackCells() > 0, "no cell fell back");
        for (int threads : new int[] {2, 3, 4}) {
          try (Stepper many = Steps.after(2, scene.build(), Steps.SCALAR.withThreads(threads))) {
            assertEquals(threads, many.threads());
            Steps.assertSameBits(one, many);
          }
        }
      }
    }
  }

  /** Blocks of one or two cells are thinner than their ghosts are deep. */
  @ParameterizedTest
  @MethodSource("usual")
  void anySizeOfBlocks(Schemes choice) {
    Grid grid = Scenes.grid(choice.axes(), 11, 5, 4);
    State start = Seeded.violent(grid, choice.seed());
    for (Case.Builder scene :
        List.of(Scenes.busy(choice, grid, start), Scenes.forced(choice, grid, start))) {
      try (Stepper whole = Steps.after(2, scene.build())) {
        for (String edge : List.of("1", "2", "4")) {
          System.setProperty("pond.block", edge);
          try (Stepper cut = Steps.after(1, scene.build());
              Stepper restored = Steps.start(scene.build())) {
            Steps.restore(restored, Steps.state(cut), cut.clock());
            Steps.take(1, restored);
            assertArrayEquals(Steps.state(whole), Steps.state(restored), "blocks of " + edge);
            assertEquals(whole.clock(), restored.clock());
          } finally {
            System.clearProperty("pond.block");
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("usual")
  void aRestoredStateGoesOnAsIfUnbroken(Schemes choice) {
    Grid grid = Scenes.grid(choice.axes(), 9, 5, 3);
    Case setup = Scenes.busy(choice, grid, Seeded.rough(grid, choice.seed(), 0.2)).build();
    try (Stepper unbroken = Steps.after(2, setup);
        Stepper restored = Steps.start(setup)) {
      Steps.restore(restored, Steps.state(unbroken), unbroken.clock());
      Steps.take(2, unbroken);
      Steps.take(2, restored);
      Steps.assertSameBits(unbroken, restored);
    }
  }

  /** The shift moves the spot across the seams of the tiles, and of the periodic grid itself. */
  @ParameterizedTest
  @MethodSource("usual")
  void aSpotInAWideUniformStreamSpreadsAlikeWhereverItLies(Schemes choice) {
    Grid grid =
        switch (choice.axes()) {
          case 1 -> Scenes.grid(1, 600);
          case 2 -> Scenes.grid(2, 270, 24);
          default -> Scenes.grid(3, 24, 26, 14);
        };
    int[] middle = {grid.cells(0) / 4, grid.cells(1) / 2, grid.cells(2) / 2};
    int[] corner = {grid.cells(0) - 1, 0, 0};
    try (Stepper first = Steps.after(3, spot(choice, grid, middle));
        Stepper second = Steps.after(3, spot(choice, grid, corner))) {
      assertEquals(first.clock(), second.clock());
      assertArrayEquals(seenFrom(middle, first), seenFrom(corner, second));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void vectorKernelsAndThreadsAroundABodyInAWideUniformStream(int axes) {
    Grid grid =
        switch (axes) {
          case 1 -> Scenes.grid(1, 8209);
          case 2 -> Scenes.grid(2, 271, 31);
          default -> Scenes.grid(3, 17, 25, 21);
        };
    State stream = Scenes.uniform(0.9, 1.1).with(Variable.UX, 2.5);
    Case setup =
        Scenes.periodic(Schemes.defaults(axes), grid, Scenes.VISCOUS, stream)
            .boundaries(Boundary.outflow())
            .boundary(Side.X_LOW, Boundary.inflow(stream))
            .obstacle(Obstacle.slip("ball", Scenes.ball(grid, grid.cells(0) / 2, 0.4)))
            .build();
    Vectors.widest();
    try (Stepper scalar = Steps.after(3, setup);
        Stepper vector = Steps.after(3, setup, VECTOR.withThreads(3))) {
      assertTrue(scalar.obstacleForces()[0] > 0, "the body has drag");
      Steps.assertSameBits(scalar, vector);
    }
  }

  private static Case spot(Schemes choice, Grid grid, int[] at) {
    Field temperature =
        (x, y, z, t) ->
            x == grid.centre(0, at[0]) && y == grid.centre(1, at[1]) && z == grid.centre(2, at[2])
                ? 3
                : 1.1;
    State start = Scenes.uniform(0.9, 1).with(Variable.UX, 0.7).with(Variable.T, temperature);
    return Scenes.periodic(choice, grid, Scenes.VISCOUS, start).build();
  }

  private static double[][] seenFrom(int[] origin, Stepper stepper) {
    Grid grid = stepper.setup().grid();
    double[][] state = Steps.state(stepper);
    double[][] shifted = new double[state.length][state[0].length];
    for (int cell = 0; cell < state[0].length; cell++) {
      int from = 0;
      for (int axis = 0, stride = 1; axis < 3; stride *= grid.cells(axis), axis++) {
        from += (cell / stride + origin[axis]) % grid.cells(axis) * stride;
      }
      for (int slot = 0; slot < state.length; slot++) {
        shifted[slot][cell] = state[slot][from];
      }
    }
    return shifted;
  }

  private static Clock assertVectorRunAgrees(Case setup) {
    Vectors.widest();
    try (Stepper scalar = Steps.after(2, setup);
        Stepper vector = Steps.after(2, setup, VECTOR)) {
      assertTrue(scalar.kernels().startsWith("scalar"), scalar.kernels());
      assertTrue(vector.kernels().startsWith("vector"), vector.kernels());
      Steps.assertSameBits(scalar, vector);
      return vector.clock();
    }
  }
}
