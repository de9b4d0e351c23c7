package pond.internal.app.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class CheckTest {
  @Test
  void anErrorOfEitherSignCounts() {
    assertTrue(Check.within("speed", -0.004, 0.005).holds());
    assertFalse(Check.within("speed", -0.006, 0.005).holds());
    assertFalse(Check.within("speed", 0.006, 0.005).holds());
  }

  @Test
  void aMissingNumberMeetsNoTarget() {
    assertFalse(Check.within("speed", Samples.worst(0.1, Double.NaN, 0.2), 1).holds());
    assertFalse(Check.atMost("drift", Double.NaN, 1).holds());
    assertFalse(Check.atLeast("order", Double.NaN, 1).holds());
  }

  @Test
  void aLooserTargetSaysSo() {
    assertEquals("within 5%", Check.within("density", 0, 0.05).loosenedFrom(0.05).target());
    assertEquals(
        "within 20%, loosened for this grid from 5%",
        Check.within("density", 0, 0.2).loosenedFrom(0.05).target());
  }
}
