package pond.internal.literal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/** A lattice: the product of Gauss-Hermite rules. A distribution has one entry for each node. */
final class Nodes {
  private final int dimensions;
  private final List<Double> line = new ArrayList<>();
  private final List<RealVector> nodes = new ArrayList<>();
  private final RealVector weights;
  private final Map<Powers, RealVector> polynomials = new HashMap<>();

  Nodes(int dimensions, int perAxis) {
    this.dimensions = dimensions;
    // That rule is for the weight exp(-x^2), and a lattice's is exp(-c^2 / 2).
    GaussIntegrator rule = new GaussIntegratorFactory().hermite(perAxis);
    for (int n = 0; n < perAxis; n++) {
      line.add(rule.getPoint(n) * Math.sqrt(2));
    }
    weights = new ArrayRealVector((int) Math.pow(perAxis, dimensions), 1.0);
    for (int i = 0; i < weights.getDimension(); i++) {
      RealVector node = new ArrayRealVector(dimensions);
      for (int axis = 0, rest = i; axis < dimensions; axis++, rest /= perAxis) {
        node.setEntry(axis, line.get(rest % perAxis));
        weights.setEntry(
            i, weights.getEntry(i) * rule.getWeight(rest % perAxis) / Math.sqrt(Math.PI));
      }
      nodes.add(node);
    }
  }

  int dimensions() {
    return dimensions;
  }

  /** The nodes along one axis. */
  List<Double> line() {
    return line;
  }

  List<RealVector> all() {
    return nodes;
  }

  RealVector weights() {
    return weights;
  }

  RealVector each(ToDoubleFunction<RealVector> ofNode) {
    RealVector values = new ArrayRealVector(nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      values.setEntry(i, ofNode.applyAsDouble(nodes.get(i)));
    }
    return values;
  }

  /** A Hermite polynomial's value at each node. */
  RealVector polynomial(Powers n) {
    return polynomials.computeIfAbsent(n, _ -> each(n::hermite));
  }

  double coefficient(RealVector distribution, Powers n) {
    return distribution.dotProduct(polynomial(n));
  }

  /** Grad's expansion. */
  RealVector expand(int order, ToDoubleFunction<Powers> coefficient) {
    RealVector sum = new ArrayRealVector(nodes.size());
    for (Powers n : Powers.upTo(order, dimensions)) {
      sum.combineToSelf(1, coefficient.applyAsDouble(n) / n.factorial(), polynomial(n));
    }
    return sum.ebeMultiply(weights);
  }

  RealVector truncate(RealVector distribution, int order) {
    return expand(order, n -> coefficient(distribution, n));
  }
}
