package pond.internal.method.directions;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.simd.kernel.Vectors;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.internal.solver.Seeded;
import pond.internal.solver.Stepper;
import pond.internal.solver.Steps;
import pond.model.Case;
import pond.model.Execution.Kernels;
import pond.model.Grid;
import pond.model.Scheme;
import pond.model.Scheme.Lanes;
import pond.model.Scheme.Streaming;

/** Whole steps with lanes over directions. */
class LanesOverDirectionsTest {
  /** The safety net could hide a wrong gather. */
  static Stream<Schemes> bare() {
    return Schemes.all().filter(s -> !s.isConservative() && !s.scheme().hasSafetyNet());
  }

  static Stream<Schemes> usual() {
    return Schemes.usual().filter(s -> !s.isConservative());
  }

  @ParameterizedTest
  @MethodSource({"bare", "usual"})
  void agreesWithLanesOverCellsForARealGasAmongBoundaries(Schemes choice) {
    assertLayoutsAgree(busy(choice, 19), choice.scheme());
  }

  @ParameterizedTest
  @MethodSource("usual")
  void agreesWithLanesOverCellsForAPlainGas(Schemes choice) {
    Grid grid = Scenes.grid(choice.axes(), 19, 4);
    assertLayoutsAgree(
        Scenes.periodic(choice, grid, Scenes.VISCOUS, Seeded.rough(grid, choice.seed(), 0.1)),
        choice.scheme());
  }

  @ParameterizedTest
  @MethodSource("bare")
  void twinsAgreeInEveryScheme(Schemes choice) {
    assertTwinsAgree(choice, 9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 15, 17, 257})
  void twinsAgreeAtAwkwardSizes(int cells) {
    assertTwinsAgree(new Schemes(2, Scheme.defaults(2).with(Streaming.LAGRANGE)), cells);
  }

  private static void assertLayoutsAgree(Case.Builder scene, Scheme scheme) {
    try (Stepper cells = Steps.after(3, scene.scheme(scheme.with(Lanes.CELLS)).build());
        Stepper directions = Steps.after(3, scene.scheme(scheme.with(Lanes.DIRECTIONS)).build())) {
      double[][] expected = Steps.state(cells);
      double[][] actual = Steps.state(directions);
      for (int slot = 0; slot < expected.length; slot++) {
        assertArrayEquals(expected[slot], actual[slot], 1e-12, "slot " + slot);
      }
      assertFalse(Arrays.deepEquals(expected, actual), "the same code ran twice");
    }
  }

  private static void assertTwinsAgree(Schemes choice, int cells) {
    Vectors.widest();
    Case setup = busy(choice, cells).scheme(choice.scheme().with(Lanes.DIRECTIONS)).build();
    try (Stepper scalar = Steps.after(2, setup);
        Stepper vector = Steps.after(2, setup, Steps.SCALAR.with(Kernels.VECTOR))) {
      Steps.assertSameBits(scalar, vector);
    }
  }

  private static Case.Builder busy(Schemes choice, int cells) {
    Grid grid = Scenes.grid(choice.axes(), cells, 3);
    return Scenes.busy(choice, grid, Seeded.rough(grid, choice.seed(), 0.1));
  }
}
