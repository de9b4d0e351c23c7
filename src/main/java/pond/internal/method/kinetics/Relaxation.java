package pond.internal.method.kinetics;

import static pond.internal.method.kinetics.Parameter.HALF_LAST_STEP;
import static pond.internal.method.kinetics.Parameter.HALF_STEP;
import static pond.internal.method.kinetics.Parameter.INVERSE_GAMMA_HEAT_CAPACITY;
import static pond.internal.method.kinetics.Parameter.INVERSE_PRANDTL;
import static pond.internal.method.kinetics.Parameter.TRACE_VISCOSITY;
import static pond.internal.method.kinetics.Parameter.TRACE_VISCOSITY_SLOPE;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pond.internal.simd.algebra.Expr;
import pond.model.Scheme.Energy;

/** A cell's collision, by the trapezoidal rule, which lets the step change. */
public final class Relaxation {
  private static final double SHOCK_SENSITIVITY = 9;

  private final Kinetics kinetics;
  private final Cell cell;
  private final Frame frame;
  private final Expr pressure;
  private final Expr viscosity;
  private final @Nullable Weight weight;

  /** A floor, not an addition, so that resolved viscous flow is left alone at second order. */
  private final Expr shockViscosity;

  public Relaxation(Kinetics kinetics, Cell cell, Expr viscosity) {
    this(kinetics, cell, viscosity, null);
  }

  public Relaxation(Kinetics kinetics, Cell cell, Expr viscosity, @Nullable Weight weight) {
    this.weight = weight;
    this.kinetics = kinetics;
    this.cell = cell;
    this.viscosity = viscosity;
    frame = kinetics.frame(cell);
    pressure = cell.density().times(frame.temperature());
    shockViscosity = stepViscosity(HALF_STEP).times(shockSensor());
  }

  /** The moments after the collision, in the cell's own frame. */
  public Distributions collided() {
    Distributions relaxed = scaled(this::retained);
    Expr halfStep = kinetics.parameter(HALF_STEP);
    Moments g =
        Moments.of(
            relaxed.g().indices(),
            i -> relaxed.g().get(i).plusProduct(halfStep, cell.source().get(i)));
    for (int axis = 0; weight != null && axis < kinetics.model().axes(); axis++) {
      Expr settled = weight.heatFlux(axis, cell.density(), frame.temperature());
      g =
          g.with(
              Index.of(axis),
              g.at(axis).plusProduct(Expr.ONE.minus(retained(heatViscosity())), settled));
    }
    return equilibrium().plus(new Distributions(relaxed.f(), g));
  }

  /**
   * The same in a ring that widens at a rate. That strain belongs with the shear, but reaches the
   * stress through its trace, and so is owed the difference between their viscosities.
   */
  public Distributions collidedInRing(Expr hoopStrain) {
    Distributions collided = collided();
    Expr owed =
        viscosity
            .minus(traceViscosity())
            .times(hoopStrain)
            .times(Expr.ONE.minus(retained(traceViscosity())));
    Moments f = collided.f();
    for (int axis = 0; axis < kinetics.dimensions(); axis++) {
      f = f.with(Index.of(axis, axis), f.at(axis, axis).plus(owed));
    }
    return new Distributions(f, collided.g());
  }

  public Distributions equilibrium() {
    return kinetics.equilibrium(cell.density(), frame.temperature());
  }

  /** The share of its departure from equilibrium that the shear stress keeps: BGK's one factor. */
  public Expr retained() {
    return retained(viscosity);
  }

  /** The true departure from equilibrium; the trapezoidal rule stores a larger one. */
  Distributions physical() {
    return scaled(this::physicalShare);
  }

  /** The true trace of the stress over the stored one. */
  Expr physicalTraceShare() {
    return physicalShare(traceViscosity());
  }

  /** {@code (tau - dt/2) / (tau + dt_last/2)} for {@code tau = mu / p}. */
  private Expr retained(Expr mu) {
    Expr total = mu.max(shockViscosity);
    return total.minus(stepViscosity(HALF_STEP)).over(total.plus(stepViscosity(HALF_LAST_STEP)));
  }

  /** Before the first step all of it, even where nothing relaxes and the ratio has no value. */
  private Expr physicalShare(Expr mu) {
    Expr total = mu.max(shockViscosity);
    Expr stored = total.plus(stepViscosity(HALF_LAST_STEP));
    return stored.ifAbove(Expr.ZERO, total.over(stored), Expr.ONE);
  }

  /**
   * The departure from equilibrium, each moment times a function of the viscosity it relaxes by.
   */
  private Distributions scaled(UnaryOperator<Expr> factor) {
    Model model = kinetics.model();
    Expr shear = factor.apply(viscosity);
    Expr heat = factor.apply(heatViscosity());
    boolean massCarriesHeat = model.split() == Energy.NON_TRANSLATIONAL;
    Moments stress = cell.departure().f();
    Expr bulk = factor.apply(traceViscosity()).minus(shear);
    Expr isotropic = stress.trace().times(bulk.times(1.0 / model.dimensions()));
    Moments f =
        Moments.of(
            stress.indices(),
            i -> {
              boolean diagonal = i.order() == 2 && !i.isOdd(0) && !i.isOdd(1);
              Expr share = massCarriesHeat && i.order() == 3 ? heat : shear;
              return (diagonal ? isotropic : Expr.ZERO).plusProduct(share, stress.get(i));
            });
    Moments flux = cell.departure().g();
    Moments g = Moments.of(flux.indices(), i -> flux.get(i).times(i.order() == 1 ? heat : shear));
    return kinetics.departure(
        new Cell(
            cell.density(),
            cell.momentum(),
            cell.energy(),
            new Distributions(f, g),
            cell.source()));
  }

  private Expr heatViscosity() {
    return kinetics.model().ownHeatRate()
        ? viscosity.times(kinetics.parameter(INVERSE_PRANDTL))
        : viscosity;
  }

  private Expr traceViscosity() {
    Model model = kinetics.model();
    Expr own =
        model.ownTraceRate()
            ? kinetics
                .parameter(TRACE_VISCOSITY)
                .plusProduct(kinetics.parameter(TRACE_VISCOSITY_SLOPE), viscosity)
            : viscosity;
    if (weight != null) {
      own =
          own.max(stepViscosity(HALF_STEP).times(weight.traceFloor(frame.temperature()).times(2)));
    }
    return model.floorsTrace()
        ? own.max(stepViscosity(HALF_STEP).times(kinetics.parameter(Parameter.TRACE_FLOOR)))
        : own;
  }

  /** The viscosity whose relaxation time is half a step. */
  private Expr stepViscosity(Parameter halfStep) {
    return pressure.times(kinetics.parameter(halfStep));
  }

  /** From 0 near equilibrium to 1 in a shock. */
  private Expr shockSensor() {
    Velocity heat = kinetics.heatFlux(cell.departure());
    Expr coldness = frame.temperature().inverse();
    Expr scale = kinetics.parameter(INVERSE_GAMMA_HEAT_CAPACITY).squared().times(coldness);
    Expr sum = heat.dot(heat).times(scale);
    for (int a = 0; a < kinetics.dimensions(); a++) {
      for (int b = a; b < kinetics.dimensions(); b++) {
        Expr stress = cell.departure().f().at(a, b);
        sum = sum.plusProduct(stress, stress.times(a == b ? 1 : 2));
      }
    }
    Expr inversePressure = coldness.times(cell.density().inverse());
    return sum.times(inversePressure.squared().times(SHOCK_SENSITIVITY)).min(Expr.ONE);
  }
}
