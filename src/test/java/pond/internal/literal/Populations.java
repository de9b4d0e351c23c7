package pond.internal.literal;

import static pond.internal.literal.Medium.G_ORDER;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.RealVector;
import pond.model.Scheme.Energy;

/** One population of f and one of g for each node of a frame. Energy is seen from that frame. */
record Populations(Medium medium, Frame frame, RealVector f, RealVector g) {
  List<Particle> particles() {
    RealVector fromGrid = g.add(medium.boost(frame, f));
    List<Particle> particles = new ArrayList<>();
    for (int i = 0; i < f.getDimension(); i++) {
      RealVector velocity = frame.velocityOf(medium.nodes().all().get(i));
      particles.add(new Particle(velocity, f.getEntry(i), fromGrid.getEntry(i)));
    }
    return particles;
  }

  Populations in(Frame other) {
    return medium.in(other, particles());
  }

  Populations with(RealVector newF, RealVector newG) {
    return new Populations(medium, frame, newF, newG);
  }

  Populations plus(double factor, Populations other) {
    return with(f.combine(1, factor, other.f), g.combine(1, factor, other.g));
  }

  /** Both distributions times a factor for each node. */
  Populations times(RealVector factors) {
    return with(f.ebeMultiply(factors), g.ebeMultiply(factors));
  }

  Populations truncated() {
    return with(medium.nodes().truncate(f, medium.order()), medium.nodes().truncate(g, G_ORDER));
  }

  /** Every particle gains a velocity. */
  Populations kicked(RealVector gain) {
    return new Populations(
        medium, new Frame(frame.velocity().add(gain), frame.temperature()), f, g);
  }

  /** With a higher temperature, and the same departure from equilibrium. */
  Populations warmed(double rise) {
    if (rise == 0) {
      return this;
    }
    Populations departure = departure();
    return medium
        .equilibrium(density(), new Frame(frame.velocity(), frame.temperature() + rise))
        .departing(departure::ofF, departure::ofG);
  }

  Populations equilibrium() {
    return medium.equilibrium(density(), frame);
  }

  Populations departure() {
    return plus(-1, equilibrium());
  }

  /** With these Hermite moments added, in the units of the gas. */
  Populations departing(ToDoubleFunction<Powers> ofF, ToDoubleFunction<Powers> ofG) {
    double s = frame.thermalSpeed();
    Nodes nodes = medium.nodes();
    return with(
        f.add(nodes.expand(medium.order(), n -> ofF.applyAsDouble(n) / Math.pow(s, n.order()))),
        g.add(nodes.expand(G_ORDER, n -> ofG.applyAsDouble(n) / Math.pow(s, n.order()))));
  }

  double density() {
    return ofF(Powers.of());
  }

  /** Of populations in their own frame. */
  double pressure() {
    return density() * frame.temperature();
  }

  /** A Hermite moment of f, in the units of the gas. */
  double ofF(Powers n) {
    return medium.nodes().coefficient(f, n) * Math.pow(frame.thermalSpeed(), n.order());
  }

  double ofG(Powers n) {
    return medium.nodes().coefficient(g, n) * Math.pow(frame.thermalSpeed(), n.order());
  }

  /** The energy that each node's particles carry, seen from the frame. */
  RealVector energy() {
    if (medium.split() != Energy.NON_TRANSLATIONAL) {
      return g;
    }
    return g.add(
        f.ebeMultiply(medium.nodes().each(c -> frame.temperature() * c.dotProduct(c) / 2)));
  }
}
