package pond.internal.literal;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.RealVector;

/**
 * What no-slip sides and bodies have in common.
 *
 * @param normal of unit length, out of the gas
 * @param temperature zero if it is adiabatic
 */
record Surface(Medium medium, RealVector normal, RealVector velocity, double temperature) {
  /** Particles at these speeds with these weights have momentum, and no other moment up to 4. */
  private static final double[][] PURE_MOMENTUM = {
    {-2, 1.0 / 12}, {-1, -2.0 / 3}, {1, 2.0 / 3}, {2, -1.0 / 12}
  };

  /** A ghost's temperature, given the one that would continue the gas through the surface's. */
  double ghostTemperature(double continued, Populations image, boolean slips) {
    double own = image.frame().temperature();
    double least = Math.max(temperature / 2, slips ? 0 : own / 3);
    return temperature > 0 ? Math.max(continued, least) : own;
  }

  /** The ghost, with so much less heat flux that its mean with the gas's keeps to the limit. */
  Populations withLimitedHeatFlux(Populations ghost, Populations gas) {
    if (temperature == 0) {
      return ghost;
    }
    double enthalpy = (medium.heatCapacity() + 1) * gas.pressure();
    double most = enthalpy * gas.frame().temperature() / Math.sqrt(temperature) / 2;
    double taken = 0;
    for (int a = 0; a < medium.dimensions(); a++) {
      taken += normal.getEntry(a) * gas.ofG(Powers.of(a));
    }
    double change = -2 * Math.max(taken - most, 0) / ghost.frame().thermalSpeed();
    RealVector unitFlux =
        medium.nodes().each(normal::dotProduct).ebeMultiply(medium.nodes().weights());
    return ghost.with(ghost.f(), ghost.g().combine(1, change, unitFlux));
  }

  /** The flux, less its leak as gas in the surface's own state. Higher moments stay as they are. */
  List<Particle> sealed(List<Particle> flux) {
    double leak = Medium.density(flux);
    List<Particle> sealed = new ArrayList<>(flux);
    sealed.add(new Particle(velocity.mapMultiply(0), -leak, 0));
    for (double[] node : PURE_MOMENTUM) {
      sealed.add(new Particle(velocity.mapMultiply(node[0]), -leak * node[1], 0));
    }
    double work = sealed.stream().mapToDouble(p -> p.f() * p.velocity().dotProduct(velocity)).sum();
    double carried = enthalpy() + velocity.dotProduct(velocity) / 2;
    return withEnergy(sealed, temperature > 0 ? medium.energy(flux) - leak * carried : work);
  }

  /** An adiabatic flux, with the heat of an isothermal one and without that one's further leak. */
  List<Particle> conducting(List<Particle> adiabatic, List<Particle> isothermal) {
    double leak = Medium.density(isothermal) - Medium.density(adiabatic);
    return withEnergy(adiabatic, medium.energy(isothermal) - leak * enthalpy());
  }

  RealVector mirrored(RealVector vector) {
    return vector.combine(1, -2 * vector.dotProduct(normal), normal);
  }

  private double enthalpy() {
    return (medium.heatCapacity() + 1) * temperature;
  }

  private List<Particle> withEnergy(List<Particle> flux, double energy) {
    List<Particle> all = new ArrayList<>(flux);
    all.add(new Particle(velocity.mapMultiply(0), 0, energy - medium.energy(flux)));
    return all;
  }
}
