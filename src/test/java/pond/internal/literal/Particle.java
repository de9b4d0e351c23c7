package pond.internal.literal;

import java.util.List;
import org.hipparchus.linear.RealVector;

/** The populations f and g of one velocity, as seen from the grid. */
record Particle(RealVector velocity, double f, double g) {
  static List<Particle> scaled(List<Particle> particles, double factor) {
    return particles.stream().map(p -> p.times(factor)).toList();
  }

  Particle times(double factor) {
    return new Particle(velocity, f * factor, g * factor);
  }
}
