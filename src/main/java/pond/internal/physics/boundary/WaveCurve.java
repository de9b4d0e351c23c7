package pond.internal.physics.boundary;

/** The states that one shock or rarefaction can bring a gas to, by their pressure. */
final class WaveCurve {
  /** A weaker rarefaction follows the shock's curve, which agrees to third order and is cheaper. */
  private static final double WEAK = 0.99;

  private final double gamma;
  private double density;
  private double pressure;

  WaveCurve(double gamma) {
    this.gamma = gamma;
  }

  /** Sets the gas ahead of the wave. */
  void startAt(double densityAhead, double pressureAhead) {
    density = densityAhead;
    pressure = pressureAhead;
  }

  /** The velocity that the gas gains, in the direction in which the wave runs. */
  double gain(double p) {
    if (p > WEAK * pressure) {
      return (p - pressure) / massFlux(p);
    }
    double cooling = StrictMath.pow(p / pressure, (gamma - 1) / (2 * gamma));
    return 2 * soundSpeed() / (gamma - 1) * (cooling - 1);
  }

  /** The derivative of {@link #gain}. */
  double slope(double p) {
    if (p > WEAK * pressure) {
      double flux = massFlux(p);
      return (1 - (gamma + 1) * density * (p - pressure) / (4 * flux * flux)) / flux;
    }
    return 1 / Math.sqrt(gamma * p * density(p));
  }

  double density(double p) {
    if (p > WEAK * pressure) {
      return density * (1 + 2 * (p - pressure) / ((gamma - 1) * p + (gamma + 1) * pressure));
    }
    return density * StrictMath.pow(p / pressure, 1 / gamma);
  }

  /** The speed of the wave's front through the gas. */
  double frontSpeed(double p) {
    return p > pressure ? massFlux(p) / density : soundSpeed();
  }

  /** A pressure, or the lowest that gas which meets the wave at this speed has before it chokes. */
  double choked(double p, double speed) {
    if (p >= pressure || speed - gain(p) <= Math.sqrt(gamma * p / density(p))) {
      return p;
    }
    double cooling = (2 + (gamma - 1) * speed / soundSpeed()) / (gamma + 1);
    return Math.max(p, pressure * StrictMath.pow(Math.min(1, cooling), 2 * gamma / (gamma - 1)));
  }

  double soundSpeed() {
    return Math.sqrt(gamma * pressure / density);
  }

  private double massFlux(double p) {
    return Math.sqrt(density * ((gamma + 1) * p + (gamma - 1) * pressure) / 2);
  }
}
