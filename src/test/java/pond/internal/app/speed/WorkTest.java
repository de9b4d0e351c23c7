package pond.internal.app.speed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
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

  /** Two states of four totals, three stresses and two heat fluxes, and a little for the ghosts. */
  @Test
  void bytesAreThoseOfTwoStates() {
    assertEquals(2 * 9 * Double.BYTES, Work.of(Waves.of(USUAL, 4000, 4000)).bytes(), 2);
  }

  private static double flops(Scheme scheme) {
    return Work.of(Waves.of(scheme, 8, 8)).flops();
  }
}
