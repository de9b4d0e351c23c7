package pond.internal.method.kinetics;

import static pond.internal.method.kinetics.Parameter.GAMMA_MINUS_ONE;
import static pond.internal.method.kinetics.Parameter.HALF_LAST_STEP;
import static pond.internal.method.kinetics.Parameter.INVERSE_STEP;

import java.util.List;
import pond.internal.simd.algebra.Expr;

/**
 * The internal split's source of g, {@code -f (v - u).(du/dt + v.grad u)}: the work of the stress,
 * which g cannot see by streaming. It needs the cell's neighbours and its past.
 */
public final class SourceTerm {
  private final Kinetics kinetics;
  private final Cell cell;
  private final Frame frame;
  private final List<Velocity> gradient;
  private final Relaxation relaxation;
  private final Moments stress;

  /**
   * The source in a cell that has just streamed.
   *
   * @param gradient the velocity's derivative along each axis of the lattice
   */
  public SourceTerm(Kinetics kinetics, Cell cell, List<Velocity> gradient, Expr viscosity) {
    this.kinetics = kinetics;
    this.cell = cell;
    this.gradient = gradient;
    frame = kinetics.frame(cell);
    relaxation = new Relaxation(kinetics, cell, viscosity);
    stress = relaxation.physical().f();
  }

  /** The cell with the half of the source that closes the last step, and with the source itself. */
  public Cell applied(Velocity lastVelocity, Velocity bodyForce) {
    Expr halfStep = kinetics.parameter(HALF_LAST_STEP);
    Expr heating = heating();
    Expr energy = cell.energy().plusProduct(halfStep, heating);
    Frame heated = kinetics.frame(kinetics.inEquilibrium(cell.density(), cell.momentum(), energy));
    Velocity acceleration = acceleration(lastVelocity, bodyForce);
    Moments source =
        Moments.of(
            kinetics.model().sourceMoments(),
            i -> i.order() == 0 ? heating : higherMoment(i, acceleration));

    Distributions before = relaxation.equilibrium().plus(kinetics.departure(cell));
    Moments g =
        Moments.of(
            before.g().indices(), i -> before.g().get(i).plusProduct(halfStep, source.get(i)));
    Frame warming =
        new Frame(
            Velocity.of(kinetics.dimensions(), _ -> Expr.ZERO),
            heated.temperature().minus(frame.temperature()));
    Distributions departure =
        new Distributions(before.f().into(warming), g.into(warming))
            .minus(kinetics.equilibrium(cell.density(), heated.temperature()));
    return new Cell(cell.density(), cell.momentum(), energy, departure, source);
  }

  /** {@code -P : grad u}, with the pressure that this very heating brings about. */
  private Expr heating() {
    Expr work = Expr.ZERO;
    Expr expansion = Expr.ZERO;
    for (int a = 0; a < kinetics.dimensions(); a++) {
      expansion = expansion.plus(gradient.get(a).along(a));
      work = work.plus(pressureRow(a).dot(gradient.get(a)));
    }
    Expr feedback =
        Expr.ONE
            .minus(relaxation.physicalTraceShare())
            .times(kinetics.parameter(GAMMA_MINUS_ONE).times(kinetics.parameter(HALF_LAST_STEP)));
    Expr heating = work.times(feedback.times(expansion).plus(-1));
    // An unresolved expansion may not take more than a third of the energy in a half step.
    Expr mostCooling = cell.energy().times(kinetics.parameter(INVERSE_STEP)).times(-2.0 / 3);
    return kinetics.parameter(INVERSE_STEP).ifAbove(Expr.ZERO, heating.max(mostCooling), heating);
  }

  /** What the stress alone does to the velocity of a parcel of gas; unknown at the start. */
  private Velocity acceleration(Velocity lastVelocity, Velocity bodyForce) {
    Expr inverseStep = kinetics.parameter(INVERSE_STEP);
    Velocity u = frame.velocity();
    Velocity change = u.minus(lastVelocity).times(inverseStep).minus(bodyForce);
    return Velocity.of(
        kinetics.dimensions(),
        b -> {
          Expr carried = u.dot(Velocity.of(kinetics.dimensions(), a -> gradient.get(a).along(b)));
          return inverseStep.ifAbove(Expr.ZERO, change.along(b).plus(carried), Expr.ZERO);
        });
  }

  private Expr higherMoment(Index index, Velocity acceleration) {
    int a = index.x() > 0 ? 0 : index.y() > 0 ? 1 : 2;
    if (index.order() == 1) {
      return pressureRow(a).dot(acceleration).negated();
    }
    int b = index.z() > 0 ? 2 : index.y() > 0 ? 1 : 0;
    Expr strain = gradient.get(a).along(b).plus(gradient.get(b).along(a));
    return pressure().times(frame.temperature()).times(strain).negated();
  }

  private Velocity pressureRow(int a) {
    return Velocity.of(
        kinetics.dimensions(), b -> stress.at(a, b).plus(a == b ? pressure() : Expr.ZERO));
  }

  private Expr pressure() {
    return cell.density().times(frame.temperature());
  }
}
