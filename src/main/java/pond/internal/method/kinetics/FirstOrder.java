package pond.internal.method.kinetics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import pond.internal.simd.algebra.Expr;
import pond.model.Scheme.Energy;

/**
 * The streaming of last resort: each cell sends its own equilibrium particles at their own speeds.
 * As no population is negative, density and temperature stay positive.
 */
public record FirstOrder(Kinetics kinetics) {
  /** The flux of each raw moment through the face between two cells. */
  public Distributions flux(int axis, Distributions left, Distributions right) {
    return sent(axis, left, 1).plus(sent(axis, right, -1));
  }

  /**
   * What a cell's particles along one axis leave, after a step, in the cell at an offset of -1, 0
   * or 1: their raw moments of order 0, 1 and 2, per unit mass.
   */
  public List<Expr> landing(Frame frame, int axis, int offset) {
    Quadrature quadrature = kinetics.model().quadrature();
    Expr ratio = kinetics.parameter(Parameter.stepOverSpacing(axis));
    List<Expr> speeds = nodes(n -> quadrature.speed(n, frame, axis));
    List<Expr> shares =
        nodes(
            n -> {
              Expr crossed = speeds.get(n).times(ratio);
              return offset == 0
                  ? Expr.ONE.minus(crossed.abs())
                  : crossed.times(offset).max(Expr.ZERO);
            });
    List<Expr> moments = new ArrayList<>();
    for (int p = 0; p <= 2; p++) {
      int power = p;
      moments.add(
          quadrature.moment(nodes(n -> shares.get(n).times(speeds.get(n).power(power))), 0, frame));
    }
    return moments;
  }

  /** The totals that arrive from a cell in a plane, given its {@link #landing} along x and y. */
  public Cell arriving(Expr density, Expr temperature, List<Expr> x, List<Expr> y) {
    Expr column = density.times(x.get(0));
    Expr mass = column.times(y.get(0));
    Velocity momentum =
        new Velocity(List.of(density.times(x.get(1)).times(y.get(0)), column.times(y.get(1))));
    Expr motion = density.times(x.get(2)).times(y.get(0)).plusProduct(column, y.get(2));
    Expr internal = temperature.times(kinetics.parameter(Parameter.HEAT_CAPACITY).plus(-1));
    return kinetics.inEquilibrium(mass, momentum, mass.times(internal).plusProduct(0.5, motion));
  }

  /** A cell from totals whose energy includes the motion, whatever the split. */
  public Cell settled(Cell totals) {
    if (kinetics.model().split() != Energy.INTERNAL) {
      return totals;
    }
    Expr heat = totals.energy().plusProduct(-0.5, totals.momentum().dot(totals.velocity()));
    return kinetics.inEquilibrium(totals.density(), totals.momentum(), heat);
  }

  private Distributions sent(int axis, Distributions raw, int direction) {
    Quadrature quadrature = kinetics.model().quadrature();
    Frame frame = kinetics.frame(kinetics.totals(raw));
    List<Expr> speeds =
        nodes(
            n -> quadrature.speed(n, frame, axis).times(direction).max(Expr.ZERO).times(direction));
    Distributions equilibrium = kinetics.equilibrium(raw.density(), frame.temperature());
    return kinetics.outOf(
        frame,
        new Distributions(
            carried(equilibrium.f(), speeds, axis, frame),
            carried(equilibrium.g(), speeds, axis, frame)));
  }

  private Moments carried(Moments inFrame, List<Expr> speeds, int axis, Frame frame) {
    Quadrature quadrature = kinetics.model().quadrature();
    return Moments.of(
        inFrame.indices(),
        index -> {
          List<Expr> populations = quadrature.populations(inFrame, index, axis, frame);
          List<Expr> fluxes = nodes(n -> populations.get(n).times(speeds.get(n)));
          return quadrature.moment(fluxes, index.along(axis), frame);
        });
  }

  private List<Expr> nodes(IntFunction<Expr> value) {
    List<Expr> values = new ArrayList<>();
    for (int n = 0; n < kinetics.model().quadrature().size(); n++) {
      values.add(value.apply(n));
    }
    return values;
  }
}
