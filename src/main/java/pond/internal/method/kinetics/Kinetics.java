package pond.internal.method.kinetics;

import static pond.internal.method.kinetics.Model.G_ORDER;

import java.util.List;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.model.Scheme.Energy;

/**
 * Equilibrium, energy and changes of frame: all that tells the three splits apart, but the source
 * term. With {@code U = (c_v - D/2) T}, the equilibrium of g is that of f times
 *
 * <ul>
 *   <li>{@code U + v^2/2} in the total split,
 *   <li>{@code U + (v - u)^2/2} in the internal split, and
 *   <li>{@code U} in the non-translational split.
 * </ul>
 */
public record Kinetics(Model model, Program program) {
  public Expr parameter(Parameter parameter) {
    return parameter.in(program);
  }

  public int dimensions() {
    return model.dimensions();
  }

  /**
   * From raw moments to a frame's, where the total split's energy is measured from the frame too.
   */
  public Distributions into(Frame frame, Distributions raw) {
    return new Distributions(raw.f().into(frame), energySeenFrom(frame, raw).into(frame));
  }

  /** The inverse of {@link #into}. */
  public Distributions outOf(Frame frame, Distributions inFrame) {
    Moments f = inFrame.f().outOf(frame);
    return new Distributions(f, energySeenAtRest(frame, f, inFrame.g().outOf(frame)));
  }

  /** Extends raw moments by one order, with Grad's closure in a frame. */
  Distributions closed(Frame frame, Distributions raw) {
    Moments f = raw.f().closed(frame, model.order() + 1);
    Moments top = energySeenAtRest(frame, f, energySeenFrom(frame, raw).closed(frame, G_ORDER + 1));
    return new Distributions(
        f, Moments.of(top.indices(), i -> i.order() > G_ORDER ? top.get(i) : raw.g().get(i)));
  }

  /** The equilibrium in its own frame, where few of its moments are not zero. */
  public Distributions equilibrium(Expr density, Expr temperature) {
    Expr pressure = density.times(temperature);
    Moments f = Moments.of(model.massMoments(), i -> i.order() == 0 ? density : Expr.ZERO);
    Expr capacity = parameter(Parameter.HEAT_CAPACITY);
    Moments g = Moments.of(model.energyMoments(), _ -> Expr.ZERO);
    if (model.split() == Energy.NON_TRANSLATIONAL) {
      Expr internalModes = capacity.plus(-dimensions() / 2.0);
      return new Distributions(f, g.with(Index.ZERO, pressure.times(internalModes)));
    }
    for (int axis = 0; axis < dimensions(); axis++) {
      g = g.with(Index.of(axis, axis), pressure.times(temperature));
    }
    return new Distributions(f, g.with(Index.ZERO, pressure.times(capacity)));
  }

  /** A cell's departure from equilibrium, with the moment that conservation implies. */
  public Distributions departure(Cell cell) {
    Moments f = cell.departure().f().over(model.massMoments());
    Moments g = cell.departure().g().over(model.energyMoments());
    boolean shared = model.split() == Energy.NON_TRANSLATIONAL;
    return new Distributions(f, shared ? g.with(Index.ZERO, f.trace().times(-0.5)) : g);
  }

  /** The heat flux of a departure from equilibrium. */
  Velocity heatFlux(Distributions departure) {
    return Velocity.of(
        dimensions(),
        a -> {
          Expr flux = departure.g().at(a);
          for (int b = 0; b < dimensions() && model.split() == Energy.NON_TRANSLATIONAL; b++) {
            flux = flux.plusProduct(0.5, departure.f().at(a, b, b));
          }
          return flux;
        });
  }

  /** The energy in a frame's moments: internal, plus the motion relative to the frame. */
  Expr energyIn(Frame frame, Distributions inFrame) {
    if (model.split() != Energy.NON_TRANSLATIONAL) {
      return inFrame.g().at();
    }
    Expr spread = frame.temperature().times(dimensions());
    return inFrame
        .g()
        .at()
        .plusProduct(0.5, inFrame.f().trace().plusProduct(spread, inFrame.density()));
  }

  public Expr pressure(Cell cell) {
    return EquationOfState.pressure(this, cell);
  }

  public Frame frame(Cell cell) {
    return new Frame(cell.velocity(), pressure(cell).times(cell.density().inverse()));
  }

  /** The cell that raw moments describe, with no source term yet. */
  public Cell cell(Distributions raw) {
    Cell totals = totals(raw);
    Frame frame = frame(totals);
    Distributions all = into(frame, raw).minus(equilibrium(raw.density(), frame.temperature()));
    Distributions kept =
        new Distributions(
            all.f().over(model.keptMassMoments()), all.g().over(model.keptEnergyMoments()));
    return new Cell(totals.density(), totals.momentum(), totals.energy(), kept, totals.source());
  }

  /** The cell in equilibrium that has the totals of raw moments. */
  public Cell totals(Distributions raw) {
    Expr energy = raw.g().at();
    if (model.split() == Energy.NON_TRANSLATIONAL) {
      energy = energy.plusProduct(0.5, raw.f().trace());
    }
    return inEquilibrium(raw.density(), Velocity.of(dimensions(), raw.f()::at), energy);
  }

  public Cell inEquilibrium(Expr density, Velocity momentum, Expr energy) {
    Moments none = Moments.of(List.of(), _ -> Expr.ZERO);
    return new Cell(density, momentum, energy, new Distributions(none, none), none);
  }

  /** Raw moments from those in a cell's own frame, with its totals passed on to the bit. */
  public Distributions raw(Cell cell, Distributions inOwnFrame) {
    Distributions raw = outOf(frame(cell), inOwnFrame);
    Moments f = raw.f();
    for (int axis = 0; axis < dimensions(); axis++) {
      f = f.with(Index.of(axis), cell.momentum().along(axis));
    }
    boolean total = model.split() == Energy.TOTAL;
    return new Distributions(f, total ? raw.g().with(Index.ZERO, cell.energy()) : raw.g());
  }

  /** A cell whose every particle has gained a velocity; the energy gains the work. */
  public Cell kicked(Cell cell, Velocity gain) {
    Velocity momentum = cell.momentum().plus(gain.times(cell.density()));
    Expr energy = cell.energy();
    if (EquationOfState.holdsMotion(model)) {
      energy = energy.plusProduct(0.5, gain.dot(momentum.plus(cell.momentum())));
    }
    return new Cell(cell.density(), momentum, energy, cell.departure(), cell.source());
  }

  /** Without this, the total split is unstable in a supersonic stream. */
  Moments energySeenFrom(Frame frame, Distributions raw) {
    return boosted(raw.g(), raw.f(), frame, -1);
  }

  Moments energySeenAtRest(Frame frame, Moments f, Moments g) {
    return boosted(g, f, frame, 1);
  }

  /** {@code g + sign (u.v - u^2/2) f}, moment by moment, in the total split. */
  private Moments boosted(Moments g, Moments f, Frame frame, int sign) {
    if (model.split() != Energy.TOTAL) {
      return g;
    }
    int order = g.indices().stream().mapToInt(Index::order).max().orElse(0);
    Moments mass = f.closed(frame, order + 1);
    Velocity u = frame.velocity();
    Expr kinetic = u.dot(u).times(-0.5 * sign);
    return Moments.of(
        g.indices(),
        index -> {
          Expr sum = g.get(index).plusProduct(kinetic, mass.get(index));
          for (int axis = 0; axis < dimensions(); axis++) {
            sum = sum.plusProduct(u.along(axis).times(sign), mass.get(index.raised(axis)));
          }
          return sum;
        });
  }
}
