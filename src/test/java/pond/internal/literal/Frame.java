package pond.internal.literal;

import org.hipparchus.linear.RealVector;

/** The particle of node c moves at {@code u + sqrt(T) c}. */
record Frame(RealVector velocity, double temperature) {
  double thermalSpeed() {
    return Math.sqrt(temperature);
  }

  RealVector velocityOf(RealVector node) {
    return velocity.combine(1, thermalSpeed(), node);
  }

  RealVector nodeOf(RealVector particleVelocity) {
    return particleVelocity.subtract(velocity).mapDivideToSelf(thermalSpeed());
  }
}
