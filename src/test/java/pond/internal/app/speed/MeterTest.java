package pond.internal.app.speed;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import pond.model.Scheme;

@Isolated("measures the heap")
class MeterTest {
  /**
   * Two states of four totals, three stresses and two heat fluxes; ghosts and buffers add a little.
   */
  @Test
  void theHeapHoldsTwoStates() {
    double states = 2 * 9 * Double.BYTES;
    assertEquals(
        1.05 * states, Meter.bytesHeld(Waves.of(Scheme.defaults(2), 1000, 500)), 0.05 * states);
  }
}
