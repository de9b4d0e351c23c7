package pond.internal.app.validation;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/** The exact flow of an ideal gas after two uniform states meet at x = 0 and t = 0. */
public final class ExactRiemann {
  /** The gas at a point. */
  public record Point(double rho, double u, double p) {
    Point mirrored() {
      return new Point(rho, -u, p);
    }
  }

  /** How far, as a natural logarithm, the middle pressure may lie from the left one. */
  private static final double LOG_RANGE = 200;

  private final Point left;
  private final Point right;
  private final double gamma;
  private final double middlePressure;
  private final double middleSpeed;

  /** Solves the problem. The states must not part so fast that a vacuum opens. */
  public ExactRiemann(Point left, Point right, double gamma) {
    this.left = left;
    this.right = right;
    this.gamma = gamma;
    UnivariateFunction mismatch =
        log -> {
          double p = left.p * Math.exp(log);
          return slowing(left, p) + slowing(right, p) + right.u - left.u;
        };
    if (mismatch.value(-LOG_RANGE) >= 0) {
      throw new IllegalArgumentException("a vacuum opens between " + left + " and " + right);
    }
    double root = new BrentSolver(1e-14).solve(1000, mismatch, -LOG_RANGE, LOG_RANGE);
    middlePressure = left.p * Math.exp(root);
    middleSpeed =
        (left.u + right.u + slowing(right, middlePressure) - slowing(left, middlePressure)) / 2;
  }

  /** The gas on the ray {@code x / t = ray}. */
  public Point at(double ray) {
    return ray < middleSpeed
        ? leftOfContact(left, middleSpeed, ray)
        : leftOfContact(right.mirrored(), -middleSpeed, -ray).mirrored();
  }

  /** The speed that gas loses towards the contact, in the wave that takes it to this pressure. */
  private double slowing(Point outer, double p) {
    if (p > outer.p) {
      return (p - outer.p) / shockMassFlux(outer, p);
    }
    return 2 * (soundAfterFan(outer, p) - sound(outer)) / (gamma - 1);
  }

  private Point leftOfContact(Point outer, double contactSpeed, double ray) {
    if (middlePressure > outer.p) {
      double massFlux = shockMassFlux(outer, middlePressure);
      double shockSpeed = outer.u - massFlux / outer.rho;
      return ray < shockSpeed
          ? outer
          : new Point(massFlux / (contactSpeed - shockSpeed), contactSpeed, middlePressure);
    }
    double outerSound = sound(outer);
    double inFan = (2 * outerSound + (gamma - 1) * (outer.u - ray)) / (gamma + 1);
    double ratio =
        Math.max(soundAfterFan(outer, middlePressure), Math.min(inFan, outerSound)) / outerSound;
    return new Point(
        outer.rho * Math.pow(ratio, 2 / (gamma - 1)),
        outer.u + 2 * outerSound * (1 - ratio) / (gamma - 1),
        outer.p * Math.pow(ratio, 2 * gamma / (gamma - 1)));
  }

  private double shockMassFlux(Point outer, double p) {
    return Math.sqrt(outer.rho * ((gamma + 1) * p + (gamma - 1) * outer.p) / 2);
  }

  private double soundAfterFan(Point outer, double p) {
    return sound(outer) * Math.pow(p / outer.p, (gamma - 1) / (2 * gamma));
  }

  private double sound(Point gas) {
    return Math.sqrt(gamma * gas.p / gas.rho);
  }
}
