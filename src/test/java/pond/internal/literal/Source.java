package pond.internal.literal;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The internal split's source of g in one cell, by its Hermite moments.
 *
 * @param heating of order 0
 * @param flux of order 1
 * @param spread of order 2
 */
record Source(double heating, RealVector flux, RealMatrix spread) {
  /**
   * The source at the end of a step of length dt, which is zero at the start of a run.
   *
   * @param gradient row a holds the velocity's derivative along axis a
   * @param acceleration of a parcel of gas, without the body force
   */
  static Source of(
      Populations cell,
      Collider collider,
      RealMatrix gradient,
      RealVector acceleration,
      double dt) {
    int dimensions = cell.medium().dimensions();
    double p = cell.pressure();
    Populations viscous = collider.departure(tau -> physicalShare(tau, dt));
    RealMatrix stress = MatrixUtils.createRealIdentityMatrix(dimensions).scalarMultiply(p);
    for (int a = 0; a < dimensions; a++) {
      for (int b = 0; b < dimensions; b++) {
        stress.addToEntry(a, b, viscous.ofF(Powers.of(a, b)));
      }
    }
    double heating = -stress.multiply(gradient).getTrace();
    // Half a step of this heating raises the pressure that does the work.
    double capacity = cell.medium().heatCapacity();
    double pressureGain =
        (1 - physicalShare(collider.traceTime(), dt)) * dt / 2 * heating / capacity;
    heating -= pressureGain * gradient.getTrace();
    // And it may take no more than a third of the energy.
    heating = Math.max(heating, -capacity * p / 3 / (dt / 2));
    return new Source(
        heating,
        stress.operate(acceleration).mapMultiply(-1),
        gradient.add(gradient.transpose()).scalarMultiply(-p * cell.frame().temperature()));
  }

  double moment(Powers n) {
    return switch (n.order()) {
      case 0 -> heating;
      case 1 -> flux.getEntry(n.axis(0));
      default -> spread.getEntry(n.axis(0), n.axis(1));
    };
  }

  /** A cell on which the source, up to an order, has acted for a time; its frame stays. */
  Populations addedTo(Populations cell, int order, double time) {
    double s = cell.frame().thermalSpeed();
    RealVector rate = cell.medium().nodes().expand(order, n -> moment(n) / Math.pow(s, n.order()));
    return cell.with(cell.f(), cell.g().combine(1, time, rate));
  }

  private static double physicalShare(double tau, double dt) {
    return dt == 0 ? 1 : tau / (tau + dt / 2);
  }
}
