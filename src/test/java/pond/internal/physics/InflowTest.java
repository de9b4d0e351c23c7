package pond.internal.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.model.Variable.P;
import static pond.model.Variable.RHO;
import static pond.model.Variable.UX;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.Simulation;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Side;
import pond.model.State;

/** In a fast stream at one pressure, density is only carried along, so the exact flow is known. */
class InflowTest {
  private static final double SPEED = 5;
  private static final State STREAM = State.empty().with(RHO, 1).with(P, 1).with(UX, SPEED);

  static Stream<Schemes> lines() {
    return Schemes.usual().filter(choice -> choice.axes() == 1);
  }

  static Stream<Schemes> planesAndBoxes() {
    return Schemes.usual().filter(choice -> choice.axes() > 1);
  }

  @ParameterizedTest
  @MethodSource("lines")
  void aWaveComesInAtSecondOrder(Schemes choice) {
    double order = Math.log(waveError(choice, 32) / waveError(choice, 64)) / Math.log(2);
    assertTrue(order > 1.8, "order " + order);
  }

  @ParameterizedTest
  @MethodSource("planesAndBoxes")
  void eachFaceTakesTheFirstPatchThatHoldsAtItsOwnTime(Schemes choice) {
    Grid grid = Scenes.grid(choice.axes(), 4, 24, 1);
    Boundary late = Boundary.inflow(STREAM.with(RHO, (x, y, z, t) -> t < 0.5 ? 1 : 1.3));
    Boundary steady = Boundary.inflow(STREAM.with(RHO, 1.1));
    Case setup =
        open(choice, grid, STREAM)
            .boundary(
                Side.X_LOW,
                late.where((x, y, z) -> y > 1.25),
                steady.where((x, y, z) -> y > -1.25),
                Boundary.inflow(STREAM))
            .build();
    try (Simulation simulation = Simulation.of(setup)) {
      simulation.advanceTo(0.49);
      assertBands(simulation, 1, 1.1, 1);
      simulation.advanceTo(1);
      assertBands(simulation, 1, 1.1, 1.3);
    }
  }

  @Test
  void aFastInflowShortensTheFirstStep() {
    Case setup =
        open(Schemes.defaults(1), Scenes.grid(1, 8), STREAM.with(UX, 0))
            .boundary(Side.X_LOW, Boundary.inflow(STREAM.with(UX, 100)))
            .build();
    try (Simulation simulation = Simulation.of(setup)) {
      simulation.step();
      double fastest = 100 + Math.sqrt(3);
      assertEquals(setup.cfl() * 0.25 / fastest, simulation.flow().time(), 1e-15);
    }
  }

  private static void assertBands(Simulation simulation, double... densities) {
    double[] row = new double[4];
    for (int band = 0; band < densities.length; band++) {
      simulation.flow().readRow(RHO, 8 * band + 4, 0, row);
      assertEquals(densities[band], row[1], 0.005, "band " + band);
    }
  }

  /** The mean error in the half of the tube that the outflow cannot reach. */
  private static double waveError(Schemes choice, int cells) {
    Grid grid = Grid.of(new int[] {cells}, new double[] {0}, new double[] {2});
    Field density = (x, y, z, t) -> 1 + 1e-3 * Math.sin(2 * Math.PI * (x - SPEED * t));
    State wave = STREAM.with(RHO, density);
    Case setup = open(choice, grid, wave).boundary(Side.X_LOW, Boundary.inflow(wave)).build();
    try (Simulation simulation = Simulation.of(setup)) {
      simulation.advanceTo(0.33);
      double[] found = simulation.flow().values(RHO);
      double sum = 0;
      for (int i = 0; i < cells / 2; i++) {
        sum += Math.abs(found[i] - density.at(grid.centre(0, i), 0, 0, 0.33));
      }
      return 2 * sum / cells;
    }
  }

  private static Case.Builder open(Schemes choice, Grid grid, State start) {
    return Scenes.periodic(choice, grid, Scenes.INVISCID, start).boundaries(Boundary.outflow());
  }
}
