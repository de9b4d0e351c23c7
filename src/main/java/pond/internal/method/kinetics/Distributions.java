package pond.internal.method.kinetics;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import pond.internal.simd.algebra.Expr;

/**
 * The moments of both distributions.
 *
 * @param f carries mass and momentum
 * @param g carries the energy, or the part of it that the split assigns to it
 */
public record Distributions(Moments f, Moments g) {
  public Expr density() {
    return f.at();
  }

  public Distributions plus(Distributions other) {
    return combine(other, Expr::plus);
  }

  public Distributions minus(Distributions other) {
    return combine(other, Expr::minus);
  }

  public Distributions map(UnaryOperator<Expr> change) {
    return combine(this, (value, _) -> change.apply(value));
  }

  /** Moment by moment, over the indices that this one holds. */
  public Distributions combine(Distributions other, BinaryOperator<Expr> how) {
    return new Distributions(
        Moments.of(f.indices(), i -> how.apply(f.get(i), other.f.get(i))),
        Moments.of(g.indices(), i -> how.apply(g.get(i), other.g.get(i))));
  }
}
