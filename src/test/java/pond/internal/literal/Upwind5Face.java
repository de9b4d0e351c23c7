package pond.internal.literal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealVector;

/** What crosses the face in the middle of six cells in unit time, in upwind5. */
final class Upwind5Face {
  private final Medium medium;
  private final List<Populations> cells;
  private final int axis;
  private final double stepOverSpacing;

  /** At the five faces between the cells. */
  private final List<Jump> jumps;

  private final Frame frame;
  private final double rough;
  private final double keep;
  private final double centred;

  Upwind5Face(List<Populations> cells, int axis, double stepOverSpacing) {
    this.cells = cells;
    this.axis = axis;
    this.stepOverSpacing = stepOverSpacing;
    medium = cells.getFirst().medium();
    jumps =
        IntStream.range(0, 5)
            .mapToObj(n -> new Jump(cells.get(n), cells.get(n + 1), axis))
            .toList();
    frame = jumps.get(2).frame;
    double difference = 0;
    double slip = 0;
    for (int n = 0; n < 3; n++) {
      double bend =
          jumps.get(1).relative[n] - 2 * jumps.get(2).relative[n] + jumps.get(3).relative[n];
      difference = Math.max(difference, Math.abs(bend));
      slip = Math.max(slip, jumps.get(1 + n).slip);
    }
    rough = Math.clamp((difference - 0.002) / 0.018, 0, 1);
    keep = Math.clamp(2 - 4 * slip, 0, 1);
    centred = (1 - rough) * keep / 12;
  }

  List<Particle> flux() {
    RealVector f = medium.nodes().expand(2, n -> correction(n, Jump::ofF));
    RealVector g = medium.nodes().expand(1, n -> correction(n, Jump::ofG));
    double enthalpy = (medium.heatCapacity() + 1) * frame.temperature();
    List<Particle> flux =
        new ArrayList<>(new Populations(medium, frame, f, g.combine(1, enthalpy, f)).particles());
    double[] weights = {-centred, 0.5 + centred, 0.5 + centred, -centred};
    for (int n = 0; n < weights.length; n++) {
      flux.addAll(Particle.scaled(ownFlux(cells.get(1 + n)), weights[n]));
    }
    return flux;
  }

  /** A cell's flux, with no third moment of f, and the enthalpy times the pressure tensor for g. */
  private List<Particle> ownFlux(Populations cell) {
    Nodes nodes = medium.nodes();
    double s = cell.frame().thermalSpeed();
    double u = cell.frame().velocity().getEntry(axis);
    double enthalpy = (medium.heatCapacity() + 1) * cell.frame().temperature();
    RealVector pushed =
        nodes.expand(
            1,
            n ->
                n.order() == 0
                    ? 0
                    : (cell.ofF(Powers.of(axis, n.axis(0))) + n.along(axis) * cell.pressure()) / s);
    RealVector conducted = nodes.weights().mapMultiply(cell.ofG(Powers.of(axis)));
    return cell.with(
            pushed.combine(1, u, cell.f()),
            conducted.combine(1, u, cell.g()).combine(1, enthalpy, pushed))
        .particles();
  }

  /** A Hermite coefficient of what the populations add to the mean of the cells' fluxes. */
  private double correction(Powers n, BiFunction<Jump, Powers, double[]> populations) {
    Powers across = n.across(axis);
    List<double[]> pencils = jumps.stream().map(jump -> populations.apply(jump, across)).toList();
    double sum = 0;
    for (int node = 0; node < Jump.NODES.length; node++) {
      double c = Jump.NODES[node];
      double speed = frame.velocity().getEntry(axis) + frame.thermalSpeed() * c;
      double[] d = new double[pencils.size()];
      for (int face = 0; face < d.length; face++) {
        d[face] = pencils.get(speed > 0 ? face : d.length - 1 - face)[node];
      }
      sum += Powers.hermite(n.along(axis), c) * carried(Math.abs(speed), d);
    }
    return sum / Math.pow(frame.thermalSpeed(), across.order());
  }

  /** For one population, given its jump at each face from upwind to downwind. */
  private double carried(double speed, double[] d) {
    double n = Math.min(speed * stepOverSpacing, 1);
    double third = (1 + n) / 6 * (d[2] - d[1]);
    double fourth = (1 + n) * (2 - n) / 24 * (d[3] - 2 * d[2] + d[1]);
    double fifth = (1 + n) * (4 - n * n) / 120 * (d[3] - 3 * d[2] + 3 * d[1] - d[0]);
    double free = d[2] / 2 - third - fourth + fifth;
    double limited = Face.minmod(free, Face.minmod(d[2], (2 - n) * d[1]));
    double slope = (1 - rough) * free + rough * limited;
    return speed * ((1 - n) * keep * slope - d[2] / 2 + centred * (d[3] - d[1]));
  }
}
