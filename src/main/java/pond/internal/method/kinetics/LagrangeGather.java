package pond.internal.method.kinetics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pond.internal.simd.algebra.Expr;

/**
 * The paper's streaming: each particle of a node's frame takes the population found at its point of
 * departure, by quadratic interpolation between the neighbours. Lattice and weights are both
 * products over the axes, so the axes can be taken one after the other, with the same result.
 */
public final class LagrangeGather {
  private final Kinetics kinetics;
  private final Quadrature quadrature;
  private final Frame frame;

  public LagrangeGather(Kinetics kinetics, Frame frame) {
    this.kinetics = kinetics;
    this.frame = frame;
    quadrature = kinetics.model().quadrature();
  }

  /** The raw moments that arrive from three lines of three cells along x, or from one in 1-D. */
  public Distributions from(List<List<Distributions>> lines) {
    List<Distributions> column = new ArrayList<>();
    for (List<Distributions> line : lines) {
      kinetics.program().stage("reconstruction");
      List<Distributions> inFrame = new ArrayList<>();
      for (Distributions cell : line) {
        inFrame.add(kinetics.into(frame, cell));
      }
      kinetics.program().stage("interpolation");
      column.add(interpolated(inFrame, 0));
    }
    Distributions arrived = column.size() == 1 ? column.getFirst() : interpolated(column, 1);
    kinetics.program().stage("moments");
    Model model = kinetics.model();
    return kinetics.outOf(
        frame,
        new Distributions(
            arrived.f().over(model.massMoments()), arrived.g().over(model.energyMoments())));
  }

  private Distributions interpolated(List<Distributions> cells, int axis) {
    return new Distributions(
        interpolated(cells.get(0).f(), cells.get(1).f(), cells.get(2).f(), axis),
        interpolated(cells.get(0).g(), cells.get(1).g(), cells.get(2).g(), axis));
  }

  /** Keeps every moment of the populations, as the next axis needs those beyond Grad's order. */
  private Moments interpolated(Moments behind, Moments here, Moments ahead, int axis) {
    Moments slope = Moments.of(here.indices(), i -> ahead.get(i).minus(behind.get(i)));
    Moments curve =
        Moments.of(
            here.indices(), i -> ahead.get(i).plus(behind.get(i)).plusProduct(-2, here.get(i)));
    Expr ratio = kinetics.parameter(Parameter.stepOverSpacing(axis));
    Map<Index, Expr> moments = new LinkedHashMap<>();
    for (Index pencil : here.pencils(axis)) {
      List<Expr> slopes = quadrature.populations(slope, pencil, axis, frame);
      List<Expr> curves = quadrature.populations(curve, pencil, axis, frame);
      List<Expr> changes = new ArrayList<>();
      for (int n = 0; n < quadrature.size(); n++) {
        Expr departure = quadrature.speed(n, frame, axis).times(ratio.negated());
        Expr half = departure.times(0.5);
        changes.add(half.times(slopes.get(n)).plusProduct(half.times(departure), curves.get(n)));
      }
      for (int p = 0; p < quadrature.size(); p++) {
        Index index = pencil.with(axis, p);
        moments.put(index, here.get(index).plus(quadrature.moment(changes, p, frame)));
      }
    }
    return new Moments(moments);
  }
}
