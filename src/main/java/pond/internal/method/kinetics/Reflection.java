package pond.internal.method.kinetics;

import java.util.LinkedHashMap;
import java.util.Map;
import pond.internal.simd.algebra.Expr;

/**
 * The ghost of the gas inside a body, as seen through its surface.
 *
 * @param normal the surface's, of unit length, into the body
 * @param slip 1 if the gas slides along it, else 0
 * @param wallTemperature 0 if it is adiabatic
 * @param depth the ghost's distance from the surface over that of its image in the gas
 */
public record Reflection(
    Kinetics kinetics, Velocity normal, Expr slip, Expr wallTemperature, Expr depth) {
  /**
   * The least temperature of a ghost behind a cold surface, over its image's. A colder one would be
   * so dense that it swamped the stencil.
   */
  public static final double COLDEST_GHOST = 1.0 / 3;

  /**
   * The most heat that a surface takes, in units of {@code c_p p T / sqrt(T_wall)}. The heat flux
   * lags behind the temperature, the more so the lower the pressure, so without a limit it would go
   * on draining a cell that has nothing left. Only gas far from a continuum comes near it.
   */
  public static final double HEAT_FLUX_LIMIT = 0.5;

  /** The ghost's raw moments from its image's. It has the same pressure. */
  public Distributions of(Distributions image) {
    Frame frame = kinetics.frame(kinetics.totals(image));
    Expr temperature = frame.temperature();
    Distributions departure =
        kinetics.into(frame, image).minus(kinetics.equilibrium(image.density(), temperature));

    Velocity u = frame.velocity();
    Velocity blocked = normal.times(normal.dot(u).times(slip)).plus(u.times(Expr.ONE.minus(slip)));
    Expr through = wallTemperature.plusProduct(depth, wallTemperature.minus(temperature));
    // A slip surface takes only the heat from an isothermal ghost, whose density does no harm.
    Expr least = temperature.times(Expr.ONE.minus(slip).times(COLDEST_GHOST));
    Expr coldest = wallTemperature.times(0.5).max(least);
    Expr ghostTemperature = wallTemperature.ifAbove(Expr.ZERO, through.max(coldest), temperature);
    Expr density = image.density().times(temperature.over(ghostTemperature));

    Expr adiabatic = wallTemperature.ifAbove(Expr.ZERO, Expr.ZERO, Expr.ONE);
    Moments heat = limited(mirrored(departure.g(), adiabatic), image.density(), temperature);
    Distributions turned = new Distributions(mirrored(departure.f(), slip), heat);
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

  /** The ghost's g, such that the mean of its heat flux and its image's keeps to the limit. */
  private Moments limited(Moments g, Expr density, Expr temperature) {
    Expr enthalpy =
        kinetics.parameter(Parameter.HEAT_CAPACITY).plus(1).times(density).times(temperature);
    Expr most = enthalpy.times(HEAT_FLUX_LIMIT).times(temperature).over(wallTemperature.sqrt());
    Expr taken = normal.dot(Velocity.of(kinetics.dimensions(), a -> g.at(a)));
    Expr excess = wallTemperature.ifAbove(Expr.ZERO, taken.minus(most).max(Expr.ZERO), Expr.ZERO);
    Moments limited = g;
    for (int a = 0; a < kinetics.dimensions(); a++) {
      limited = limited.with(Index.of(a), g.at(a).plusProduct(normal.along(a), excess.times(-2)));
    }
    return limited;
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
