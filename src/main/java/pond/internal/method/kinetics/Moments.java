package pond.internal.method.kinetics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import pond.internal.simd.algebra.Expr;

/**
 * The moments of one distribution; those not held count as zero. Raw moments weigh powers of the
 * velocity. Moments in a frame weigh its Hermite polynomials, and are the coefficients of Grad's
 * expansion.
 */
public final class Moments {
  private final Map<Index, Expr> values;

  Moments(Map<Index, Expr> values) {
    this.values = values;
  }

  public static Moments of(Collection<Index> indices, Function<Index, Expr> value) {
    Map<Index, Expr> values = new LinkedHashMap<>();
    for (Index index : indices) {
      values.put(index, value.apply(index));
    }
    return new Moments(values);
  }

  public Set<Index> indices() {
    return values.keySet();
  }

  public Expr get(Index index) {
    return values.getOrDefault(index, Expr.ZERO);
  }

  /** The moment of the product of the velocity components along these axes. */
  public Expr at(int... axes) {
    return get(Index.of(axes));
  }

  public Moments with(Index index, Expr value) {
    Map<Index, Expr> changed = new LinkedHashMap<>(values);
    changed.put(index, value);
    return new Moments(changed);
  }

  /** These moments cut down, or padded with zeros, to a set of indices. */
  public Moments over(Collection<Index> indices) {
    return of(indices, this::get);
  }

  /** The sum of the second moments along each axis. */
  Expr trace() {
    return at(0, 0).plus(at(1, 1)).plus(at(2, 2));
  }

  /** From raw moments to a frame's. */
  Moments into(Frame frame) {
    return outOf(frame.opposite());
  }

  /** From a frame's moments to raw ones: a convolution with the frame's Gaussian. */
  Moments outOf(Frame frame) {
    Moments moved = this;
    for (int axis = frame.velocity().dimensions() - 1; axis >= 0; axis--) {
      moved = moved.convolved(axis, frame);
    }
    return moved;
  }

  /** Extends raw moments to an order by Grad's closure: in the frame, the new ones vanish. */
  Moments closed(Frame frame, int order) {
    List<Index> all = Index.ofOrders(frame.velocity().dimensions(), 0, order);
    if (values.keySet().containsAll(all)) {
      return this;
    }
    Moments lower = closed(frame, order - 1);
    Moments excess = lower.over(all).into(frame);
    return of(all, i -> i.order() < order ? lower.get(i) : excess.get(i).negated());
  }

  /**
   * The first index of each pencil: a run of moments that differ only in their power on an axis.
   */
  List<Index> pencils(int axis) {
    List<Index> starts = new ArrayList<>(values.keySet());
    starts.removeIf(index -> index.along(axis) > 0);
    return starts;
  }

  private Moments convolved(int axis, Frame frame) {
    return of(
        indices(),
        index -> {
          int p = index.along(axis);
          Expr sum = get(index);
          int binomial = 1;
          for (int j = 1; j <= p; j++) {
            binomial = binomial * (p - j + 1) / j;
            Expr weight = frame.gaussianMoment(axis, j).times(binomial);
            sum = sum.plusProduct(weight, get(index.with(axis, p - j)));
          }
          return sum;
        });
  }
}
