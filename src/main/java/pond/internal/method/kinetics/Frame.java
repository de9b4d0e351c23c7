package pond.internal.method.kinetics;

import pond.internal.simd.algebra.Expr;

/**
 * The velocity and temperature that particles are made for: they move at {@code u + sqrt(T) c}.
 * Here and throughout the algebra, T stands for the gas constant times the temperature.
 */
public record Frame(Velocity velocity, Expr temperature) {
  /** The frame whose transformation undoes this one's. */
  Frame opposite() {
    return new Frame(velocity.times(Expr.of(-1)), temperature.negated());
  }

  /** The scale of the particles' own speeds. */
  public Expr thermalSpeed() {
    return temperature.sqrt();
  }

  /** The moment of order k along an axis of a Gaussian with this mean and variance. */
  Expr gaussianMoment(int axis, int k) {
    if (k < 2) {
      return k == 0 ? Expr.ONE : velocity.along(axis);
    }
    Expr spread = temperature.times(k - 1).times(gaussianMoment(axis, k - 2));
    return spread.plusProduct(velocity.along(axis), gaussianMoment(axis, k - 1));
  }
}
