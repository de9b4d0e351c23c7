package pond.internal.method.kinetics;

import pond.internal.simd.algebra.Expr;

/**
 * What upwind5's collision needs so that gas stays at rest under a body force. Both terms vanish
 * with the force, and as the cells shrink.
 *
 * @param fall the force's work on a unit mass that crosses the cell
 * @param kick the velocity that it adds in half a step, along the grid's axes
 */
public record Weight(Expr fall, Velocity kick) {
  private static final double TRACE_FLOOR = 0.12;

  /**
   * The least relaxation time of the stress's trace, in steps. Without it, the trace and the heat
   * flux of inviscid gas feed each other through the pressure's gradient, and grow.
   */
  Expr traceFloor(Expr temperature) {
    return fall.over(temperature)
        .sqrt()
        .times(TRACE_FLOOR)
        .min(Expr.of(ParameterValues.HIGHEST_TRACE_FLOOR));
  }

  /**
   * The heat flux to relax towards. Three nodes lack the sixth moment, so the streaming of kicked
   * gas at rest carries {@code rho kick^3} upwards, and this takes it back. It fades out where the
   * scale height falls from two cells to one.
   */
  Expr heatFlux(int axis, Expr density, Expr temperature) {
    Expr share =
        Expr.of(2).plusProduct(-2, fall.over(temperature)).atLeast(Expr.ZERO).atMost(Expr.ONE);
    return density.times(share).times(kick.dot(kick)).times(kick.along(axis));
  }
}
