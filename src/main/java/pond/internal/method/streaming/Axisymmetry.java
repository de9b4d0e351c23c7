package pond.internal.method.streaming;

import java.util.List;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Moments;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;

/**
 * What a sweep along the radius adds to a plane one. Gas that moves outwards spreads over a larger
 * ring, at the rate {@code u/r}, and all its moments thin out with it. docs/method.md has the
 * equations.
 */
final class Axisymmetry {
  /** A slot that follows a face's fluxes: the derivative of {@code u/r} along the radius. */
  static final String HOOP_STRAIN = "hoop_strain";

  /** The most that gas thins out, or gathers, on its way to a face. */
  private static final double MOST_SPREAD = 0.5;

  private Axisymmetry() {}

  /**
   * Takes a plane flux to the middle of the step. Along x, it changes nothing.
   *
   * @param below the primitives of the cells at the face, with the radius in the place of x
   */
  static void storeFlux(
      Kinetics kinetics,
      MomentLayout moments,
      List<Expr> plane,
      Argument below,
      Argument above,
      Argument result) {
    Program program = kinetics.program();
    Expr inner = below.load("u_x").times(Metrics.load(program, Metrics.INVERSE_RADIUS_BELOW));
    Expr outer = above.load("u_x").times(Metrics.load(program, Metrics.INVERSE_RADIUS_ABOVE));
    Expr spread =
        inner
            .plus(outer)
            .times(kinetics.parameter(Parameter.HALF_STEP).times(0.5))
            .atMost(Expr.of(MOST_SPREAD))
            .max(Expr.of(-MOST_SPREAD));
    Expr work =
        below
            .load("p")
            .times(below.load("u_x"))
            .plusProduct(above.load("p"), above.load("u_x"))
            .times(0.5);
    for (int slot = 0; slot < moments.size(); slot++) {
      Expr thinning =
          slot == moments.ofG(Index.ZERO) ? plane.get(slot).plus(work) : plane.get(slot);
      result.store(slot, plane.get(slot).plusProduct(spread.negated(), thinning));
    }
    Expr inverseGap =
        kinetics.model().stretched()
            ? Metrics.load(program, Metrics.INVERSE_GAP)
            : kinetics.parameter(Parameter.INVERSE_DY);
    result.store(HOOP_STRAIN, outer.minus(inner).times(inverseGap));
  }

  /**
   * A ring's cell, from the one that a plane sweep makes.
   *
   * @param before its moments before the sweep
   * @param flux the sum of the fluxes through its two faces
   * @param hoopStrain the same sum of {@link #HOOP_STRAIN}
   */
  static Cell ring(
      Kinetics kinetics,
      Cell plane,
      Distributions before,
      Distributions flux,
      Expr hoopStrain,
      Expr viscosity) {
    Expr inverseRadius = Metrics.load(kinetics.program(), Metrics.INVERSE_RADIUS);
    Expr weight = inverseRadius.times(kinetics.parameter(Parameter.HALF_STEP)).negated();
    Expr gained = weight.times(flux.density());
    Expr density = plane.density().plus(gained);
    Expr radial =
        before
            .f()
            .at(1)
            .plus(plane.momentum().along(1))
            .over(before.density().plus(plane.density()));
    // Within two mean free paths of the axis, the full hoop stress would outrun the step.
    Expr most =
        before
            .density()
            .over(
                inverseRadius
                    .times(Metrics.inverseWidth(kinetics, 1))
                    .times(Metrics.step(kinetics))
                    .times(4));
    Expr hoop = viscosity.min(most).times(Metrics.step(kinetics)).times(hoopStrain);
    Velocity momentum =
        new Velocity(
            List.of(
                plane.momentum().along(0).plusProduct(weight, flux.f().at(0)),
                plane.momentum().along(1).plusProduct(gained, radial).plus(hoop)));
    Cell ring =
        kinetics.inEquilibrium(
            density, momentum, plane.energy().plusProduct(weight, flux.g().at()));

    Expr thinned = density.times(plane.density().inverse());
    Expr pressure = kinetics.pressure(ring);
    Expr isotropic = thinned.times(kinetics.pressure(plane)).minus(pressure);
    Moments stress = plane.departure().f();
    Moments heat = plane.departure().g();
    Distributions departure =
        new Distributions(
            Moments.of(
                stress.indices(),
                i -> (i.isOdd(0) ? Expr.ZERO : isotropic).plusProduct(thinned, stress.get(i))),
            Moments.of(heat.indices(), i -> thinned.times(heat.get(i))));
    return new Cell(density, momentum, ring.energy(), departure, ring.source());
  }
}
