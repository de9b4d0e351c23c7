package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.Simulation;
import pond.model.Execution;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Variable;

/** Runs every built-in case on a coarse grid, to its end or for as long as a test can afford. */
class BuiltInRunsTest {
  /** By the number of dimensions. Fewer cells would lose a jet's nozzle or the thin wing. */
  private static final double[] MOST_CELLS = {0, 100, 3200, 5000};

  private static final int[] MOST_STEPS = {0, 2000, 400, 30};

  @ParameterizedTest
  @MethodSource("pond.internal.io.casefile.BuiltInCases#names")
  void theFlowEvolvesAndStaysPhysical(String name) {
    Path file = Path.of("cases", name + ".toml");
    List<String> coarse = coarsen(CaseReader.read(file, List.of()).setup().grid());
    Execution cheapest = Execution.defaults().withThreads(1).with(Execution.Kernels.SCALAR);
    try (Simulation simulation = Simulation.of(CaseReader.read(file, coarse).setup(), cheapest)) {
      Flow flow = simulation.flow();
      double[] start = flow.values(Variable.RHO);
      simulation.run();

      assertFalse(Arrays.equals(start, flow.values(Variable.RHO)), "nothing has happened");
      for (Variable positive : List.of(Variable.RHO, Variable.P, Variable.T)) {
        assertTrue(
            Arrays.stream(flow.values(positive)).allMatch(v -> v > 0 && Double.isFinite(v)),
            positive + " is not positive everywhere");
      }
    }
  }

  private static List<String> coarsen(Grid grid) {
    int dimensions = grid.dimensions();
    double share =
        Math.min(1, Math.pow(MOST_CELLS[dimensions] / grid.cellCount(), 1.0 / dimensions));
    long[] cells =
        IntStream.range(0, dimensions)
            .mapToLong(axis -> Math.round(share * grid.cells(axis)))
            .toArray();
    return List.of(
        "grid.cells=" + Arrays.toString(cells), "time.max_steps=" + MOST_STEPS[dimensions]);
  }
}
