package pond.internal.literal;

import static pond.internal.literal.Medium.G_ORDER;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.RealVector;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Scheme;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Energy;

/** The relaxation of one cell, which is in its own frame, around a step of length dt. */
final class Collider {
  private final Medium medium;
  private final Populations cell;
  private final Populations departure;
  private final boolean regularized;
  private final double shearTime;
  private final double heatTime;
  private final double traceTime;

  /** {@code fall} is the work of the force on a unit mass across the cell. */
  Collider(Case setup, Populations cell, double dt, double fall) {
    Gas gas = setup.gas();
    this.cell = cell;
    medium = cell.medium();
    departure = cell.departure();
    regularized = setup.scheme().collision() == Collision.REGULARIZED;
    double p = cell.pressure();
    double mu = gas.viscosity(cell.frame().temperature() / gas.gasConstant());
    double shock = dt / 2 * sensor();
    shearTime = Math.max(mu / p, shock);
    heatTime = Math.max(mu / p / gas.prandtl(), shock);
    double share = 2.0 / medium.dimensions();
    double zeta = gas.bulkViscosity().orElse((5.0 / 3 - gas.gamma()) * mu);
    double hidden = share - 1 / medium.heatCapacity();
    double own =
        hidden > 1e-6 ? Math.max((zeta + (share - 2.0 / 3) * mu) / (hidden * p), shock) : shearTime;
    boolean hasFloor =
        setup.scheme().streaming() == Scheme.Streaming.UPWIND5
            && setup.grid().dimensions() > 1
            && gas.gamma() > 1.401;
    double floor = dt * Math.min(1.0 / 8, 0.003 / Math.max(hidden, 1e-9));
    double weighed =
        setup.scheme().streaming() == Scheme.Streaming.UPWIND5
            ? dt * Math.min(1.0 / 8, 0.12 * Math.sqrt(fall / cell.frame().temperature()))
            : 0;
    traceTime = Math.max(Math.max(own, weighed), hasFloor ? floor : 0);
  }

  double traceTime() {
    return traceTime;
  }

  private Populations collided(double lastStep, double nextStep) {
    return cell.equilibrium()
        .plus(1, departure(tau -> (tau - nextStep / 2) / (tau + lastStep / 2)));
  }

  /** The same, with a heat flux that relaxes towards a given one. */
  Populations collided(double lastStep, double nextStep, RealVector heatFlux) {
    double share = (lastStep + nextStep) / 2 / (heatTime + lastStep / 2);
    return collided(lastStep, nextStep)
        .departing(_ -> 0, n -> n.order() == 1 ? share * heatFlux.getEntry(n.axis(0)) : 0);
  }

  /** The departure from equilibrium, each moment times a function of its relaxation time. */
  Populations departure(DoubleUnaryOperator factor) {
    Nodes nodes = medium.nodes();
    double shear = factor.applyAsDouble(shearTime);
    double heat = factor.applyAsDouble(heatTime);
    double trace = factor.applyAsDouble(traceTime);
    double higher = regularized ? 0 : shear;
    double third = medium.split() == Energy.NON_TRANSLATIONAL ? heat : higher;
    double isotropic =
        departure.f().dotProduct(nodes.each(c -> c.dotProduct(c))) / medium.dimensions();
    RealVector f =
        nodes.expand(
            medium.order(),
            n -> {
              double a = nodes.coefficient(departure.f(), n);
              double ofTrace = n.order() == 2 && n.axis(0) == n.axis(1) ? isotropic : 0;
              return switch (n.order()) {
                case 0, 1 -> 0;
                case 2 -> trace * ofTrace + shear * (a - ofTrace);
                case 3 -> third * a;
                default -> higher * a;
              };
            });
    // In the non-translational split, g holds the energy that the stress's trace lacks.
    double[] byOrder = {medium.split() == Energy.NON_TRANSLATIONAL ? trace : 0, heat, higher};
    return cell.with(
        f, nodes.expand(G_ORDER, n -> byOrder[n.order()] * nodes.coefficient(departure.g(), n)));
  }

  private double sensor() {
    double t = cell.frame().temperature();
    double cp = medium.heatCapacity() + 1;
    double sum = 0;
    for (int a = 0; a < medium.dimensions(); a++) {
      double q = medium.nodes().coefficient(departure.energy(), Powers.of(a)) * Math.sqrt(t);
      sum += q * q / (t * cp * cp);
      for (int b = 0; b < medium.dimensions(); b++) {
        sum += Math.pow(departure.ofF(Powers.of(a, b)), 2);
      }
    }
    return Math.min(1, 9 * sum / Math.pow(cell.pressure(), 2));
  }
}
