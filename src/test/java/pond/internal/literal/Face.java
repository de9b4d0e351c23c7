package pond.internal.literal;

import static pond.internal.literal.Medium.G_ORDER;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.RealVector;
import pond.model.Scheme.Energy;

/** What crosses the face in the middle of four cells in unit time, in conservative streaming. */
final class Face {
  private final Medium medium;
  private final Nodes nodes;
  private final int axis;
  private final double stepOverSpacing;
  private final Populations left;
  private final Populations right;
  private final Frame frame;
  private final List<Populations> cells;
  private final double limiting;

  Face(List<Populations> stencil, int axis, double stepOverSpacing) {
    this.axis = axis;
    this.stepOverSpacing = stepOverSpacing;
    left = stencil.get(1);
    right = stencil.get(2);
    medium = left.medium();
    nodes = medium.nodes();
    double roots = Math.sqrt(left.density()) + Math.sqrt(right.density());
    frame = frameBetween(left, right);
    cells = stencil.stream().map(cell -> cell.in(frame)).toList();
    limiting = Math.min(1, Math.pow(roughness(roots * roots / 4) / 1e-3, 2));
  }

  /** Roe's average. */
  static Frame frameBetween(Populations left, Populations right) {
    double roots = Math.sqrt(left.density()) + Math.sqrt(right.density());
    double a = Math.sqrt(left.density()) / roots;
    double b = Math.sqrt(right.density()) / roots;
    return new Frame(
        left.frame().velocity().combine(a, b, right.frame().velocity()),
        a * left.frame().temperature() + b * right.frame().temperature());
  }

  List<Particle> flux() {
    RealVector f = flux(Populations::f, medium.order());
    RealVector g = flux(Populations::g, G_ORDER);
    List<Particle> flux = new ArrayList<>(new Populations(medium, frame, f, g).particles());
    if (medium.split() == Energy.TOTAL && medium.order() == 2) {
      flux.addAll(beyondD2Q9());
    }
    return flux;
  }

  /** Each cell sends its own equilibrium particles at their own speeds. */
  static List<Particle> firstOrderFlux(Populations left, Populations right, int axis) {
    List<Particle> flux = new ArrayList<>(sent(left, axis, 1));
    flux.addAll(sent(right, axis, -1));
    return flux;
  }

  private static List<Particle> sent(Populations cell, int axis, int direction) {
    Populations own = cell.medium().inOwnFrame(cell.particles()).equilibrium();
    RealVector outward = speeds(own, axis).map(speed -> speed * direction > 0 ? speed : 0);
    return own.times(outward).truncated().particles();
  }

  private RealVector flux(Function<Populations, RealVector> distribution, int order) {
    return nodes.expand(
        order,
        n -> {
          List<RealVector> weighed = new ArrayList<>();
          for (Populations cell : cells) {
            weighed.add(distribution.apply(cell).ebeMultiply(nodes.polynomial(n.across(axis))));
          }
          double sum = 0;
          for (double c : nodes.line()) {
            RealVector pencil = nodes.each(node -> node.getEntry(axis) == c ? 1 : 0);
            double speed = frame.velocity().getEntry(axis) + frame.thermalSpeed() * c;
            int upwind = speed > 0 ? 1 : 2;
            int wind = speed > 0 ? 1 : -1;
            double far = weighed.get(upwind - wind).dotProduct(pencil);
            double up = weighed.get(upwind).dotProduct(pencil);
            double down = weighed.get(upwind + wind).dotProduct(pencil);
            sum += Powers.hermite(n.along(axis), c) * flux(speed, up, down - up, up - far);
          }
          return sum;
        });
  }

  private double flux(double speed, double f, double d, double e) {
    double n = Math.abs(speed) * stepOverSpacing;
    double free = ((2 - n) * d + (1 + n) * e) / 6;
    double slope = (1 - limiting) * free + limiting * minmod(free, minmod(d, e));
    return speed * (f + (1 - n) * slope);
  }

  static double minmod(double a, double b) {
    return a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b;
  }

  private double roughness(double density) {
    double largest = thirdDifference(Populations::density) / density;
    for (int a = 0; a < medium.dimensions(); a++) {
      Powers momentum = Powers.of(a);
      double change = thirdDifference(cell -> cell.ofF(momentum));
      largest = Math.max(largest, change / (density * frame.thermalSpeed()));
    }
    double energy = thirdDifference(cell -> nodes.coefficient(cell.energy(), Powers.of()));
    return Math.max(largest, energy / (density * medium.heatCapacity() * frame.temperature()));
  }

  private double thirdDifference(ToDoubleFunction<Populations> quantity) {
    double[] q = cells.stream().mapToDouble(quantity).toArray();
    return Math.abs(q[3] - 3 * q[2] + 3 * q[1] - q[0]);
  }

  /**
   * The flux of total energy needs fourth moments of f, which D2Q9 gets wrong. For the mean of the
   * two cells the solver takes them from Grad's closure, as a lattice with more nodes would.
   */
  private List<Particle> beyondD2Q9() {
    List<Particle> mean = new ArrayList<>(Particle.scaled(left.particles(), 0.5));
    mean.addAll(Particle.scaled(right.particles(), 0.5));
    Populations coarse = medium.in(frame, mean);
    Populations fine =
        new Medium(new Nodes(2, 4), 2, medium.split(), medium.heatCapacity()).in(frame, mean);
    List<Particle> difference = new ArrayList<>(fine.times(speeds(fine, axis)).particles());
    difference.addAll(
        Particle.scaled(coarse.times(speeds(coarse, axis)).truncated().particles(), -1));
    return difference;
  }

  private static RealVector speeds(Populations of, int axis) {
    return of.medium().nodes().each(c -> of.frame().velocityOf(c).getEntry(axis));
  }
}
