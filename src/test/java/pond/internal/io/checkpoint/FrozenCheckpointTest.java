package pond.internal.io.checkpoint;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.io.casefile.CaseReader;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Flow;
import pond.model.Variable;

/** Users' checkpoints must outlive the version that wrote them. */
class FrozenCheckpointTest {
  /** The second format's sample was run with this. */
  private static final String FAR_FIELD = "boundary.x_low={type='farfield', rho=1.4, ux=0.2, p=1}";

  @Test
  void firstFormatResumesOnTheExactSolution() throws Exception {
    String streaming = CheckpointReader.streaming(resource("format-1.pond"));
    Case wave = CaseReader.read(resource("wave.toml"), List.of("time.end=0.5"), streaming).setup();
    try (Stepper stepper = Solver.start(wave, Execution.defaults(), false)) {
      Progress progress = CheckpointReader.restore(resource("format-1.pond"), stepper);
      assertEquals(List.of(0.0, 0.25), progress.snapshotTimes());
      assertWaveAt(0.25, stepper);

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

  /** A side that forgot its memory would echo the half of the pulse that is still to leave. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void sidesGoOnFromTheirMemories(int format) throws Exception {
    Path file = resource("pulses-" + format + ".pond");
    List<String> changes =
        format == 1 ? List.of("time.end=0.3") : List.of("time.end=0.3", FAR_FIELD);
    Case tube =
        CaseReader.read(resource("pulses.toml"), changes, CheckpointReader.streaming(file)).setup();
    try (Stepper stepper = Solver.start(tube, Execution.defaults(), false)) {
      CheckpointReader.restore(file, stepper);
      assertEquals(0.125, stepper.time());
      assertEquals(1.001, stepper.values(Variable.P)[127], 1e-4);
      while (stepper.time() < tube.endTime()) {
        stepper.step(tube.endTime());
      }
      for (double p : stepper.values(Variable.P)) {
        assertEquals(1, p, 1e-4);
      }
    }
  }

  @Test
  void aRefinedContactMovesOnWithTheStream() throws Exception {
    Case tube = CaseReader.read(resource("refined.toml"), List.of("time.end=0.5")).setup();
    try (Stepper stepper = Solver.start(tube, Execution.defaults(), false)) {
      CheckpointReader.restore(resource("refined-2.pond"), stepper);
      for (double time : new double[] {0.25, 0.5}) {
        while (stepper.time() < time) {
          stepper.step(time);
        }
        double[] density = stepper.atLevel(2).values(Variable.RHO);
        double[] dye = stepper.atLevel(2).tracerValues("dye");
        int contact = (int) (256 * (0.25 + time));
        assertEquals(2, density[contact - 8], 0.02);
        assertEquals(1, density[contact + 7], 0.02);
        assertEquals(1, dye[contact - 8] - dye[contact + 7], 0.05);
        assertEquals(1.25 + time, stepper.totals().mass(), 1e-4);
      }
    }
  }
}
