package pond.internal.app.speed;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import pond.internal.io.casefile.CaseReader;
import pond.internal.solver.Stepper;
import pond.internal.solver.Steps;
import pond.model.Case;
import pond.model.Scheme;
import pond.model.Scheme.Streaming;

class WorkTest {
  private static final Scheme USUAL = Scheme.defaults(2);

  @Test
  void eachFramePassAddsTheSameWork() {
    Scheme lagrange = USUAL.with(Streaming.LAGRANGE);
    double one = flops(lagrange.withFrameIteration(1, 0));
    double two = flops(lagrange.withFrameIteration(2, 0));
    assertTrue(two > one);
    assertEquals(3 * (two - one), flops(lagrange.withFrameIteration(4, 0)) - one);
  }

  /** Two states of four totals, three stresses and two heat fluxes, and a little for the halo. */
  @Test
  void bytesAreThoseOfTwoStates() {
    assertEquals(2 * 9 * Double.BYTES, Work.of(Waves.of(USUAL, 4000, 4000)).bytes(), 2);
  }

  @Test
  void theScriptsTimeTheSameFlow() {
    Case file = CaseReader.read(Path.of("bench/waves.toml"), List.of("grid.cells=[12, 7]")).setup();
    try (Stepper expected = Steps.after(2, file);
        Stepper actual = Steps.after(2, Waves.of(USUAL, 12, 7))) {
      assertEquals(expected.time(), actual.time(), 1e-12);
      for (int slot = 0; slot < expected.stateArrays(); slot++) {
        assertArrayEquals(Steps.state(expected)[slot], Steps.state(actual)[slot], 1e-12);
      }
    }
  }

  private static double flops(Scheme scheme) {
    return Work.of(Waves.of(scheme, 8, 8)).flops();
  }
}
