package pond.internal.method.kinetics;

import java.util.LinkedHashMap;
import java.util.Map;
import pond.internal.simd.algebra.Expr;

/**
 * The ghost of the gas inside a body, as seen through its surface.
 *
 * @param normal the surface's, of unit length
 * @param slip 1 if the gas slides along it, else 0
 * @param wallTemperature 0 if it is adiabatic
 * @param depth the ghost's distance from the surface over that of its image in the gas
 */
public record Reflection(
    Kinetics kinetics, Velocity normal, Expr slip, Expr wallTemperature, Expr depth) {

  /** The ghost's raw moments from its image's. It has the same pressure. */
  public Distributions of(Distributions image) {
    Frame frame = kinetics.frame(kinetics.totals(image));
    Expr temperature = frame.temperature();
    Distributions departure =
        kinetics.into(frame, image).minus(kinetics.equilibrium(image.density(), temperature));

    Velocity u = frame.velocity();
    Velocity blocked = normal.times(normal.dot(u).times(slip)).plus(u.times(Expr.ONE.minus(slip)));
    Expr through = wallTemperature.plusProduct(depth, wallTemperature.minus(temperature));
    Expr ghostTemperature =
        wallTemperature.ifAbove(Expr.ZERO, through.max(wallTemperature.times(0.5)), temperature);
    Expr density = image.density().times(temperature.over(ghostTemperature));

    Expr adiabatic = wallTemperature.ifAbove(Expr.ZERO, Expr.ZERO, Expr.ONE);
    Distributions turned =
        new Distributions(mirrored(departure.f(), slip), mirrored(departure.g(), adiabatic));
    return kinetics.outOf(
        new Frame(u.minus(blocked.times(rebound(frame).plus(1))), ghostTemperature),
        kinetics.equilibrium(density, ghostTemperature).plus(turned));
  }

  /**
   * The ghost's share of the image's blocked velocity. The depth is right for smooth flow. A fast
   * stream needs a full mirror image: it would sweep a weaker ghost away, and pour into the body.
   */
  private Expr rebound(Frame image) {
    Expr impact = normal.dot(image.velocity()).squared().over(image.temperature()).min(Expr.ONE);
    return depth.plusProduct(impact.times(slip), Expr.ONE.minus(depth));
  }

  /** Moments after every particle is mirrored in the surface, if the switch is 1. */
  private Moments mirrored(Moments moments, Expr active) {
    return Moments.of(
        moments.indices(),
        index -> {
          Map<Index, Expr> polynomial = Map.of(Index.ZERO, Expr.ONE);
          for (int axis = 0; axis < kinetics.dimensions(); axis++) {
            for (int power = 0; power < index.along(axis); power++) {
              polynomial = timesMirroredComponent(polynomial, axis, active);
            }
          }
          Expr sum = Expr.ZERO;
          for (Map.Entry<Index, Expr> term : polynomial.entrySet()) {
            sum = sum.plusProduct(term.getValue(), moments.get(term.getKey()));
          }
          return sum;
        });
  }

  private Map<Index, Expr> timesMirroredComponent(Map<Index, Expr> polynomial, int a, Expr active) {
    Map<Index, Expr> product = new LinkedHashMap<>();
    for (int b = 0; b < kinetics.dimensions(); b++) {
      Expr entry =
          Expr.of(a == b ? 1 : 0)
              .plusProduct(normal.along(a).times(active).times(-2), normal.along(b));
      for (Map.Entry<Index, Expr> term : polynomial.entrySet()) {
        Index raised = term.getKey().raised(b);
        product.put(
            raised, product.getOrDefault(raised, Expr.ZERO).plusProduct(entry, term.getValue()));
      }
    }
    return product;
  }
}
