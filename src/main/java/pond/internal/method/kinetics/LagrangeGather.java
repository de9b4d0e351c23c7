package pond.internal.method.kinetics;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import pond.internal.simd.algebra.Expr;

/**
 * The paper's streaming: each particle of a node's frame takes the population found at its point of
 * departure, by quadratic interpolation between the neighbours. That point is the particle's
 * velocity times the step, so the moments that arrive are sums of higher moments of the neighbours'
 * differences. Only those beyond Grad's order depend on the frame.
 */
public final class LagrangeGather {
  private final Kinetics kinetics;
  private final Model model;
  private final Frame frame;

  public LagrangeGather(Kinetics kinetics, Frame frame) {
    this.kinetics = kinetics;
    this.frame = frame;
    model = kinetics.model();
  }

  /** The central difference of an order along each axis, of one moment of a node's neighbours. */
  public static Expr difference(List<List<Expr>> lines, Index order) {
    return along(lines.stream().map(line -> along(line, order.x())).toList(), order.y());
  }

  /**
   * The raw moments that arrive, from the differences of each order; the first is the node's own.
   */
  public Distributions from(Map<Index, Distributions> differences) {
    Distributions node = Objects.requireNonNull(differences.get(Index.ZERO));
    Distributions change = node.map(_ -> Expr.ZERO);
    for (Map.Entry<Index, Distributions> each : differences.entrySet()) {
      Index order = each.getKey();
      if (order.order() > 0) {
        // Short passes keep their values in registers.
        kinetics.program().stage(order.order() < 2 ? "slopes" : order.name("difference"));
        change = plusTerm(change, each.getValue(), order.x(), order.y());
      }
    }
    return node.plus(
        new Distributions(change.f(), kinetics.energySeenAtRest(frame, change.f(), change.g())));
  }

  private Distributions plusTerm(Distributions sum, Distributions difference, int a, int b) {
    Expr weight = weight(0, a).times(weight(1, b));
    return new Distributions(
        plusTerm(sum.f(), weight, difference.f(), a, b),
        plusTerm(sum.g(), weight, kinetics.energySeenFrom(frame, difference), a, b));
  }

  private Moments plusTerm(Moments sum, Expr weight, Moments raw, int a, int b) {
    UnaryOperator<Index> raised = i -> new Index(i.x() + a, i.y() + b, 0);
    List<Index> box = Index.ofOrders(2, 0, model.order() + a + b);
    Moments inFrame = raw.into(frame);
    Moments onLattice = Moments.of(box, i -> aliased(inFrame, i)).outOf(frame);
    return Moments.of(
        sum.indices(),
        i -> {
          Index higher = raised.apply(i);
          return sum.get(i)
              .plusProduct(weight, (raw.indices().contains(higher) ? raw : onLattice).get(higher));
        });
  }

  /** On n nodes He_n vanishes, and so He_(n+1) is -n He_(n-1). A parabola reaches no higher. */
  private Expr aliased(Moments inFrame, Index index) {
    int nodes = model.quadrature().size();
    for (int axis = 0; axis < 2; axis++) {
      if (index.along(axis) == nodes + 1) {
        return aliased(inFrame, index.with(axis, nodes - 1))
            .times(frame.temperature().times(-nodes));
      }
    }
    return inFrame.get(index);
  }

  /** That of a difference in Lagrange's parabola, but for the power of the velocity. */
  private Expr weight(int axis, int order) {
    return order == 0
        ? Expr.ONE
        : kinetics
            .parameter(Parameter.stepOverSpacing(axis))
            .power(order)
            .times(order == 1 ? -0.5 : 0.5);
  }

  /** Grouped so that a mirror changes no rounding. */
  private static Expr along(List<Expr> values, int order) {
    Expr here = values.get(values.size() / 2);
    return switch (order) {
      case 0 -> here;
      case 1 -> values.getLast().minus(values.getFirst());
      default -> values.getLast().plus(values.getFirst()).plusProduct(-2, here);
    };
  }
}
