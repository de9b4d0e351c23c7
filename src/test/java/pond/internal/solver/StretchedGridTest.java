package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.model.Variable.P;
import static pond.model.Variable.RHO;
import static pond.model.Variable.UX;
import static pond.model.Variable.UY;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pond.Simulation;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Field;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.InvalidCaseException;
import pond.model.State;
import pond.model.Variable;

/** Stretched grids against exact solutions. */
class StretchedGridTest {
  private static Grid stretched(int axes, int along, int cells) {
    int[] counts = new int[axes];
    double[] upper = new double[axes];
    Arrays.setAll(counts, axis -> axis == along ? cells : 2);
    Arrays.fill(upper, 1);
    return Grid.of(counts, new double[axes], upper)
        .withSpacing(along, s -> 2 + Math.sin(2 * Math.PI * s));
  }

  @Test
  void widthsInProportionToTheCoordinateGrowGeometrically() {
    Grid grid =
        Grid.of(new int[] {40}, new double[] {0.001}, new double[] {10}).withSpacing(0, x -> x);
    for (int i = 0; i <= 40; i++) {
      assertEquals(1, grid.face(0, i) / (0.001 * Math.pow(10, i / 10.0)), 1e-6);
    }
    assertEquals(grid.width(0, 0), grid.spacing(0));
    assertEquals(30, grid.cellAt(0, 1.01));
  }

  @Test
  void aSpacingThatReachesZeroIsRefusedWithItsPlace() {
    Grid grid = Grid.of(new int[] {8, 8}, new double[] {0, 0}, new double[] {1, 1});
    String message =
        assertThrows(InvalidCaseException.class, () -> grid.withSpacing(1, y -> y)).getMessage();
    assertTrue(message.contains("grid.spacing.y") && message.contains("y = 0"), message);
  }

  @ParameterizedTest
  @CsvSource({"20, 1", "30, 0"})
  void neighboursThatDifferByOverAFifthGetAWarning(int cells, long warnings) {
    // Neighbours differ by a factor of 100^(1/cells): 1.26 and 1.17.
    Grid grid =
        Grid.of(new int[] {cells}, new double[] {1}, new double[] {100}).withSpacing(0, x -> x);
    Case setup =
        Case.builder(grid, Scenes.INVISCID)
            .initial(Scenes.uniform(1, 1))
            .boundaries(Boundary.slip())
            .endTime(1)
            .build();
    assertEquals(
        warnings, setup.warnings().stream().filter(text -> text.contains("differ by 26%")).count());
  }

  @Test
  void theOlderStreamingsRefuseIt() {
    Case.Builder builder =
        Case.builder(stretched(1, 0, 32), Gas.ideal(2))
            .initial(Scenes.uniform(1, 1))
            .boundaries(Boundary.slip())
            .endTime(1);
    assertTrue(
        assertThrows(InvalidCaseException.class, builder::build)
            .getMessage()
            .contains("needs upwind5"));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "2, 1", "3, 1", "3, 2"})
  void aSoundWaveConvergesAtSecondOrder(int axes, int along) {
    double coarse = soundError(stretched(axes, along, 32), along);
    double fine = soundError(stretched(axes, along, 64), along);
    assertTrue(fine < 0.01 && coarse / fine > 3.5, coarse + " and " + fine);
  }

  private static double soundError(Grid grid, int along) {
    double size = 1e-6;
    double sound = Math.sqrt(1.4);
    double viscosity = 1e-5;
    Field wave =
        (x, y, z, t) -> size * Math.sin(2 * Math.PI * (along == 0 ? x : along == 1 ? y : z));
    State start =
        State.empty()
            .with(RHO, (x, y, z, t) -> 1 + wave.at(x, y, z, t))
            .with(P, (x, y, z, t) -> 1 + 1.4 * wave.at(x, y, z, t))
            .with(Variable.velocity(along), (x, y, z, t) -> 0.5 + sound * wave.at(x, y, z, t));
    Case setup =
        Case.builder(grid, Scenes.INVISCID.withViscosity(viscosity))
            .initial(start)
            .boundaries(Boundary.periodic())
            .endTime(1 / (sound + 0.5))
            .build();
    try (Simulation simulation = Simulation.of(setup, Steps.SCALAR)) {
      simulation.run();
      double left = size * Math.exp(-4 * Math.PI * Math.PI * viscosity * setup.endTime());
      double[] pressure = simulation.flow().values(P);
      int stride = 1 << along;
      return IntStream.range(0, grid.cells(along))
          .mapToDouble(
              n ->
                  Math.abs(
                          (pressure[n * stride] - 1) / 1.4
                              - left * Math.sin(2 * Math.PI * grid.centre(along, n)))
                      / size)
          .max()
          .orElseThrow();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void violentFlowKeepsItsTotalsAndItsBitsOnAnyKernelsOrBlocks(int axes) {
    Grid grid = Scenes.grid(axes, 19, 9, 5);
    for (int axis = 0; axis < axes; axis++) {
      grid = grid.withSpacing(axis, s -> 3 + Math.sin(s));
    }
    Case setup =
        Scenes.periodic(
                Schemes.defaults(axes),
                grid,
                Scenes.VISCOUS,
                Seeded.violent(Scenes.grid(axes, 19, 9, 5), 3))
            .build();
    try (Stepper start = Steps.start(setup);
        Stepper whole = Steps.after(6, setup)) {
      assertEquals(1, whole.totals().mass() / start.totals().mass(), 1e-14);
      assertEquals(1, whole.totals().energy() / start.totals().energy(), 1e-14);
      System.setProperty("pond.block", "4");
      try (Stepper cut = Steps.after(6, setup, Steps.SCALAR.with(Execution.Kernels.VECTOR))) {
        assertArrayEquals(Steps.state(whole), Steps.state(cut));
      } finally {
        System.clearProperty("pond.block");
      }
    }
  }

  @Test
  void aUniformStreamStaysSoAndStepsByTheNarrowestCell() {
    Grid grid =
        Scenes.grid(2, 40, 30).withSpacing(0, x -> 2 + Math.abs(x - 1)).withSpacing(1, y -> 9 + y);
    State stream = Scenes.uniform(1, 1).with(UX, 2).with(UY, -0.5);
    try (Stepper stepper =
        Steps.after(
            5, Scenes.periodic(Schemes.defaults(2), grid, Scenes.VISCOUS, stream).build())) {
      assertEquals(1, Arrays.stream(stepper.values(P)).distinct().count());
      assertEquals(2, stepper.values(UX)[77], 1e-15);
      assertEquals(0.8 * grid.spacing(0) / (2 + Math.sqrt(3)), stepper.fullStep(), 1e-15);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aForcedFlowKeepsItsMassAndItsBitsOnAnyBlocks(int axes) {
    Grid grid = Scenes.grid(axes, 9, 6, 5).withSpacing(axes - 1, x -> 4 + x);
    Case setup = Scenes.forced(Schemes.defaults(axes), grid, Seeded.rough(grid, axes, 0.2)).build();
    assertEquals(0, Change.over(5, setup).mass(), 1e-14);
    try (Stepper whole = Steps.after(3, setup)) {
      System.setProperty("pond.block", "3");
      try (Stepper cut = Steps.after(3, setup)) {
        assertArrayEquals(Steps.state(whole), Steps.state(cut));
      } finally {
        System.clearProperty("pond.block");
      }
    }
  }
}
