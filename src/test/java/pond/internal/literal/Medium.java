package pond.internal.literal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import pond.model.Scheme.Energy;

/**
 * A gas on a lattice: its equilibrium, and Grad's reconstruction of any particles in any frame.
 *
 * @param order of Grad's expansion of f
 */
record Medium(Nodes nodes, int order, Energy split, double heatCapacity) {
  static final int G_ORDER = 2;

  int dimensions() {
    return nodes.dimensions();
  }

  /** The energy per mass that no motion of the particles holds. */
  double hiddenEnergy(double temperature) {
    return (heatCapacity - dimensions() / 2.0) * temperature;
  }

  Populations equilibrium(double density, Frame frame) {
    double t = frame.temperature();
    double motion = split == Energy.NON_TRANSLATIONAL ? 0 : t / 2;
    RealVector f = nodes.weights().mapMultiply(density);
    RealVector energy = nodes.each(c -> hiddenEnergy(t) + motion * c.dotProduct(c));
    return new Populations(this, frame, f, f.ebeMultiply(energy));
  }

  static double density(List<Particle> particles) {
    return particles.stream().mapToDouble(Particle::f).sum();
  }

  double energy(List<Particle> particles) {
    double energy = 0;
    for (Particle p : particles) {
      energy += p.g();
      if (split == Energy.NON_TRANSLATIONAL) {
        energy += p.f() * p.velocity().dotProduct(p.velocity()) / 2;
      }
    }
    return energy;
  }

  /** The particles' own velocity and temperature; the temperature need not be positive. */
  Frame frameOf(List<Particle> particles) {
    double density = density(particles);
    RealVector u = new ArrayRealVector(dimensions());
    for (Particle p : particles) {
      u.combineToSelf(1, p.f() / density, p.velocity());
    }
    double motion = split == Energy.INTERNAL ? 0 : u.dotProduct(u) / 2;
    return new Frame(u, (energy(particles) / density - motion) / heatCapacity);
  }

  boolean isSound(List<Particle> particles) {
    return density(particles) > 0 && frameOf(particles).temperature() > 0;
  }

  Populations inOwnFrame(List<Particle> particles) {
    return in(frameOf(particles), particles);
  }

  /** The populations of a frame that have the same moments as these particles. */
  Populations in(Frame frame, List<Particle> particles) {
    List<RealVector> places = new ArrayList<>();
    particles.forEach(p -> places.add(frame.nodeOf(p.velocity())));
    RealVector f = nodes.expand(order, n -> moment(n, places, particles, Particle::f));
    RealVector g = nodes.expand(G_ORDER, n -> moment(n, places, particles, Particle::g));
    return new Populations(this, frame, f, nodes.truncate(g.subtract(boost(frame, f)), G_ORDER));
  }

  /** What the grid sees of g beyond what the frame sees: {@code (u.v - u^2/2) f}, or nothing. */
  RealVector boost(Frame frame, RealVector f) {
    if (split != Energy.TOTAL) {
      return f.mapMultiply(0);
    }
    RealVector u = frame.velocity();
    return f.ebeMultiply(nodes.each(c -> u.dotProduct(frame.velocityOf(c)) - u.dotProduct(u) / 2));
  }

  private static double moment(
      Powers n, List<RealVector> places, List<Particle> particles, ToDoubleFunction<Particle> of) {
    double sum = 0;
    for (int i = 0; i < places.size(); i++) {
      sum += of.applyAsDouble(particles.get(i)) * n.hermite(places.get(i));
    }
    return sum;
  }
}
