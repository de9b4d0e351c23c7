package pond.internal.literal;

import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * Gas as Euler's equations see it. Totals, and their flows, list mass, energy and then momentum.
 *
 * @param primitives density, pressure and then velocity
 */
record Parcel(Medium medium, RealVector primitives) {
  static Parcel of(Populations cell) {
    return new Parcel(
        cell.medium(), list(cell.density(), cell.pressure(), cell.frame().velocity()));
  }

  static RealVector list(double first, double second, RealVector rest) {
    return new ArrayRealVector(new double[] {first, second}).append(rest);
  }

  static RealVector vectorIn(RealVector list) {
    return list.getSubVector(2, list.getDimension() - 2);
  }

  static RealVector totalsOf(Medium medium, List<Particle> particles) {
    RealVector momentum = new ArrayRealVector(medium.dimensions());
    particles.forEach(p -> momentum.combineToSelf(1, p.f(), p.velocity()));
    return list(Medium.density(particles), medium.energy(particles), momentum);
  }

  double density() {
    return primitives.getEntry(0);
  }

  double pressure() {
    return primitives.getEntry(1);
  }

  RealVector velocity() {
    return vectorIn(primitives);
  }

  /** With a change, which leaves at least a quarter of its density and pressure. */
  Parcel plus(RealVector change) {
    RealVector sum = primitives.add(change);
    return new Parcel(
        medium,
        list(
            Math.max(sum.getEntry(0), density() / 4),
            Math.max(sum.getEntry(1), pressure() / 4),
            vectorIn(sum)));
  }

  RealVector totals() {
    double motion = density() * velocity().dotProduct(velocity()) / 2;
    return list(
        density(), medium.heatCapacity() * pressure() + motion, velocity().mapMultiply(density()));
  }

  RealVector flow(RealVector area) {
    double volume = velocity().dotProduct(area);
    return totals()
        .mapMultiply(volume)
        .add(list(0, pressure() * volume, area.mapMultiply(pressure())));
  }

  /** The flux along one axis of the flux along another. */
  RealVector crossFlux(int a, int b) {
    double u = velocity().getEntry(a);
    double v = velocity().getEntry(b);
    RealVector push = new ArrayRealVector(medium.dimensions());
    push.setEntry(a, v);
    push.setEntry(b, u);
    return totals().mapMultiply(u * v).add(list(0, 2 * u * v, push).mapMultiply(pressure()));
  }
}
