package pond.internal.app.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.app.validation.ExactRiemann.Point;

class ExactRiemannTest {
  private static final double GAMMA = 1.4;

  @Test
  void sodsTubeHasItsTextbookPlateaus() {
    ExactRiemann sod = new ExactRiemann(new Point(1, 0, 1), new Point(0.125, 0, 0.1), GAMMA);
    assertEquals(0.30313, sod.at(0.5).p(), 1e-5);
    assertEquals(0.92745, sod.at(0.5).u(), 1e-5);
    assertEquals(0.42632, sod.at(0.5).rho(), 1e-5);
    assertEquals(0.26557, sod.at(1.75).rho(), 1e-5);
    assertEquals(0.125, sod.at(1.755).rho());
  }

  @ParameterizedTest
  @CsvSource({
    "1, -2, 0.4, 1, 2, 0.4, 4",
    "1, 0, 1000, 1, 0, 0.01, 40",
    "0.125, 0.3, 0.1, 1, -0.2, 1, 3",
    "5.99924, 19.5975, 460.894, 5.99242, -6.19633, 46.095, 15"
  })
  void conservesMassMomentumAndEnergy(
      double rho1, double u1, double p1, double rho2, double u2, double p2, double reach) {
    Point left = new Point(rho1, u1, p1);
    Point right = new Point(rho2, u2, p2);
    ToDoubleFunction<Point> energy = g -> g.p() / (GAMMA - 1) + g.rho() * g.u() * g.u() / 2;
    assertBalance(left, right, reach, Point::rho, g -> g.rho() * g.u());
    assertBalance(left, right, reach, g -> g.rho() * g.u(), g -> g.rho() * g.u() * g.u() + g.p());
    assertBalance(left, right, reach, energy, g -> g.u() * (energy.applyAsDouble(g) + g.p()));
  }

  @Test
  void refusesAVacuum() {
    assertThrows(
        IllegalArgumentException.class,
        () -> new ExactRiemann(new Point(1, -9, 1), new Point(1, 9, 1), GAMMA));
  }

  /** By t = 1, the stretch within reach has gained what came in through its ends. */
  private static void assertBalance(
      Point left,
      Point right,
      double reach,
      ToDoubleFunction<Point> density,
      ToDoubleFunction<Point> flux) {
    ExactRiemann exact = new ExactRiemann(left, right, GAMMA);
    int samples = 100_000;
    double held = 0;
    double size = 0;
    for (int n = 0; n < samples; n++) {
      double value = density.applyAsDouble(exact.at(reach * ((2 * n + 1.0) / samples - 1)));
      held += value * 2 * reach / samples;
      size += Math.abs(value) * 2 * reach / samples;
    }
    double before = reach * (density.applyAsDouble(left) + density.applyAsDouble(right));
    assertEquals(before + flux.applyAsDouble(left) - flux.applyAsDouble(right), held, 2e-4 * size);
  }
}
