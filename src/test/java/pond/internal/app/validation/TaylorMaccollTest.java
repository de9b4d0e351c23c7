package pond.internal.app.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaylorMaccollTest {
  /** From a separate integration, in other variables and out to where the gas follows the rays. */
  @ParameterizedTest
  @CsvSource({"3, 15, 2.0910", "2, 10, 1.2926"})
  void givesThePressureOnACone(double mach, double degrees, double pressure) {
    TaylorMaccoll flow = new TaylorMaccoll(1.4, mach, Math.toRadians(degrees));
    assertEquals(pressure, flow.surfacePressure(), 1e-3);
  }
}
