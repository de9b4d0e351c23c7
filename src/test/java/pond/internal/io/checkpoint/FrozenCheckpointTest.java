package pond.internal.io.checkpoint;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pond.internal.io.casefile.CaseReader;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Flow;
import pond.model.Variable;

/** Users' checkpoints must outlive the version that wrote them. */
class FrozenCheckpointTest {
  @Test
  void firstFormatResumesOnTheExactSolution(@TempDir Path folder) throws Exception {
    String streaming = CheckpointReader.streaming(resource("format-1.pond"));
    Case wave = CaseReader.read(resource("wave.toml"), List.of("time.end=0.5"), streaming).setup();
    try (Stepper stepper = Solver.start(wave, Execution.defaults(), false)) {
      Progress progress = CheckpointReader.restore(resource("format-1.pond"), stepper);
      assertEquals(List.of(0.0, 0.25), progress.snapshotTimes());
      assertWaveAt(0.25, stepper);

      Path again = folder.resolve("again.pond");
      new CheckpointWriter(stepper).write(again, progress);
      assertArrayEquals(Files.readAllBytes(resource("format-1.pond")), Files.readAllBytes(again));

      while (stepper.time() < wave.endTime()) {
        stepper.step(wave.endTime());
      }
      assertWaveAt(0.5, stepper);
    }
  }

  /** To a tenth of the wave's height, which a wave that is one cell out of place exceeds. */
  private static void assertWaveAt(double time, Flow flow) {
    assertEquals(time, flow.time());
    double[] density = flow.values(Variable.RHO);
    for (int cell = 0; cell < density.length; cell++) {
      double x = (cell % 32 + 0.5) / 32;
      assertEquals(1 + 0.1 * Math.sin(2 * Math.PI * (x - time)), density[cell], 0.01);
      assertEquals(1, flow.values(Variable.UX)[cell], 0.01);
      assertEquals(0.5, flow.values(Variable.UY)[cell], 0.01);
      assertEquals(2, flow.values(Variable.P)[cell], 0.01);
    }
  }

  private static Path resource(String name) throws URISyntaxException {
    return Path.of(requireNonNull(FrozenCheckpointTest.class.getResource(name)).toURI());
  }
}
