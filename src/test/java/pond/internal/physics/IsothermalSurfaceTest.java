package pond.internal.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pond.Simulation;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.internal.solver.Steps;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Region;
import pond.model.Scheme;
import pond.model.Scheme.Streaming;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** Gas at rest between two temperatures has one pressure, and a temperature on a straight line. */
class IsothermalSurfaceTest {
  private static final int CELLS = 20;

  /** At the cold end, the mean free path is about as long as a cell. */
  private static final Gas GAS = Gas.ideal(1.4).withViscosity(0.04).withPrandtl(0.7);

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 1", "3, 2"})
  void aVeryColdWallOnEitherSideOfEveryAxis(int axes, int axis) {
    for (boolean high : new boolean[] {false, true}) {
      assertConducts(Streaming.UPWIND5, axes, Side.of(axis, high), false, 0.02);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 1", "3, 2"})
  void aVeryColdBodyOnEitherSideOfEveryAxis(int axes, int axis) {
    for (boolean high : new boolean[] {false, true}) {
      assertConducts(Streaming.UPWIND5, axes, Side.of(axis, high), true, 0.02);
    }
  }

  @ParameterizedTest
  @EnumSource(Streaming.class)
  void farColderAndVeryHotSurfacesInEveryStreaming(Streaming streaming) {
    for (double temperature : new double[] {0.02, 0.002, 50}) {
      assertConducts(streaming, 1, Side.X_LOW, false, temperature);
      if (streaming != Streaming.LAGRANGE) {
        assertConducts(streaming, 1, Side.X_HIGH, true, temperature);
      }
    }
  }

  /**
   * The gas fills the unit length, between a surface at a side and a wall at a temperature of 1.
   */
  private static void assertConducts(
      Streaming streaming, int axes, Side side, boolean isBody, double surface) {
    int axis = side.axis();
    int solid = isBody ? 1 : 0;
    int[] cells = new int[axes];
    Arrays.fill(cells, 1);
    cells[axis] = CELLS + solid;
    double[] lower = new double[axes];
    double[] upper = new double[axes];
    Arrays.fill(upper, 1);
    (side.isHigh() ? upper : lower)[axis] += (side.isHigh() ? 1.0 : -1.0) * solid / CELLS;
    Grid grid = Grid.of(cells, lower, upper);
    Case.Builder builder =
        Scenes.periodic(
                new Schemes(axes, Scheme.defaults(axes).with(streaming)),
                grid,
                GAS,
                Scenes.uniform(1, 1))
            .boundary(side, Boundary.wall(State.empty().with(Variable.T, isBody ? 1 : surface)))
            .boundary(
                Side.of(axis, !side.isHigh()), Boundary.wall(State.empty().with(Variable.T, 1)));
    if (isBody) {
      Region outside = (x, y, z) -> Math.abs((axis == 0 ? x : axis == 1 ? y : z) - 0.5) > 0.5;
      builder.obstacle(Obstacle.wall("plate", outside).withTemperature(surface));
    }
    try (Simulation simulation = Simulation.of(builder.build(), Steps.SCALAR)) {
      simulation.advanceTo(20);
      double[] temperature = simulation.flow().values(Variable.T);
      double[] pressure = simulation.flow().values(Variable.P);
      int first = side.isHigh() ? 0 : solid;
      double mean = Arrays.stream(pressure, first, first + CELLS).average().orElseThrow();
      // The older streamings resolve a steep end less well. The rise is that over one cell.
      boolean isUpwind5 = streaming == Streaming.UPWIND5;
      double rise = Math.abs(1 - surface) / CELLS;
      for (int n = first; n < first + CELLS; n++) {
        double distance = side.isHigh() ? 1 - grid.centre(axis, n) : grid.centre(axis, n);
        String where = streaming + " at " + side + ", T = " + surface + ", cell " + n;
        assertEquals(
            surface + (1 - surface) * distance,
            temperature[n],
            (isUpwind5 ? 0.5 : 1.5) * rise,
            where);
        assertEquals(1, pressure[n] / mean, isUpwind5 ? 0.05 : 0.35, where);
      }
    }
  }
}
