package pond.internal.app.validation;

import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;

/**
 * The linear growth of a wave on the inviscid shear layer {@code u = tanh(y)}, of uniform
 * temperature, between walls (Blumen 1970). The wave stands still, and its pressure obeys {@code
 * p'' = 2 u' p' / (u - c) + k^2 (1 - M^2 (u - c)^2) p}, with an imaginary speed c.
 *
 * @param wall the distance from the layer to each wall
 */
record LayerTheory(double mach, double wall) {
  private static final int STEPS = 2000;
  private static final double BRACKET = 0.05;

  /** The rate at which the amplitude of a wave grows. It must be unstable. */
  double growthRate(double wavenumber) {
    // No wave is faster than the streams. The first root from there is the layer's own mode.
    double low = 1 - BRACKET;
    while (low > BRACKET && mismatch(wavenumber, low) * mismatch(wavenumber, low + BRACKET) > 0) {
      low -= BRACKET;
    }
    return wavenumber
        * new BrentSolver(1e-9)
            .solve(100, speed -> mismatch(wavenumber, speed), low, low + BRACKET);
  }

  /**
   * Integrates {@code p'/p} from a wall, where it is zero, to the middle. By symmetry it is
   * imaginary there.
   */
  private double mismatch(double wavenumber, double speed) {
    double step = -wall / STEPS;
    Complex ratio = Complex.ZERO;
    for (int n = 0; n < STEPS; n++) {
      double y = wall + n * step;
      Complex middle = ratio.add(slope(ratio, y, wavenumber, speed).multiply(step / 2));
      ratio = ratio.add(slope(middle, y + step / 2, wavenumber, speed).multiply(step));
    }
    return ratio.getReal();
  }

  private Complex slope(Complex ratio, double y, double wavenumber, double speed) {
    double u = Math.tanh(y);
    Complex relative = new Complex(u, -speed);
    Complex decay = Complex.ONE.subtract(relative.multiply(relative).multiply(mach * mach));
    return ratio
        .multiply(2 * (1 - u * u))
        .divide(relative)
        .add(decay.multiply(wavenumber * wavenumber))
        .subtract(ratio.multiply(ratio));
  }
}
