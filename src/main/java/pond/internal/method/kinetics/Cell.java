package pond.internal.method.kinetics;

import pond.internal.simd.algebra.Expr;

/**
 * What the grid holds of a cell between steps, before its collision. Totals keep conservation
 * exact, and departures taken in the cell's own frame keep their digits in a fast stream.
 *
 * @param energy per volume: internal in the internal split, and total in the others
 * @param departure from equilibrium, in the cell's own frame
 * @param source of g in the internal split, in the same frame
 */
public record Cell(
    Expr density, Velocity momentum, Expr energy, Distributions departure, Moments source) {

  public Velocity velocity() {
    return momentum.times(density.inverse());
  }
}
