package pond.internal.app.validation;

import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The exact flow past a slender cone with an attached shock. Velocities are along and across the
 * rays from the tip, in units of the stream's speed of sound.
 *
 * @param halfAngle in radians
 */
record TaylorMaccoll(double gamma, double mach, double halfAngle) {
  private static final int STEPS = 4000;

  /** The angle of the weak shock behind which the gas comes to run along the cone. */
  double shockAngle() {
    double weakest = Math.max(Math.asin(1 / mach), halfAngle);
    return new BrentSolver(1e-10)
        .solve(100, angle -> onCone(angle)[1], weakest + 0.01, weakest + halfAngle);
  }

  /** The pressure just behind the shock, over the stream's. */
  double shockPressure() {
    return 1 + 2 * gamma / (gamma + 1) * (Math.pow(mach * Math.sin(shockAngle()), 2) - 1);
  }

  /** The pressure on the cone, over the stream's. From the shock on, the flow is isentropic. */
  double surfacePressure() {
    double angle = shockAngle();
    double heating = soundSquared(onCone(angle)) / soundSquared(behindShock(angle));
    return shockPressure() * Math.pow(heating, gamma / (gamma - 1));
  }

  /** Integrates from the shock to the cone, by the midpoint rule. */
  private double[] onCone(double shockAngle) {
    double step = (halfAngle - shockAngle) / STEPS;
    double[] velocity = behindShock(shockAngle);
    for (int n = 0; n < STEPS; n++) {
      double angle = shockAngle + n * step;
      double[] middle = advanced(velocity, step / 2, angle, velocity);
      velocity = advanced(velocity, step, angle + step / 2, middle);
    }
    return velocity;
  }

  /** A step from one velocity, with the slope that the equation has at another. */
  private double[] advanced(double[] from, double step, double angle, double[] at) {
    double turning =
        -at[0] - (at[0] + at[1] / Math.tan(angle)) / (1 - at[1] * at[1] / soundSquared(at));
    return new double[] {from[0] + step * at[1], from[1] + step * turning};
  }

  private double[] behindShock(double angle) {
    double normal = mach * Math.sin(angle);
    return new double[] {
      mach * Math.cos(angle), -((gamma - 1) * normal + 2 / normal) / (gamma + 1)
    };
  }

  private double soundSquared(double[] velocity) {
    return 1
        + (gamma - 1) / 2 * (mach * mach - velocity[0] * velocity[0] - velocity[1] * velocity[1]);
  }
}
