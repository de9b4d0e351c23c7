package pond.internal.method.kinetics;

import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.List;
import pond.internal.simd.algebra.Expr;

/**
 * A Gauss-Hermite rule along one axis; every lattice is a product of these. It turns a pencil of
 * moments into populations and back. Opposite nodes are always treated as a pair, so that a mirror
 * changes no rounding.
 */
public final class Quadrature {
  private final double[] nodes;
  private final double[] weights;

  private Quadrature(double[] nodes, double... weights) {
    this.nodes = nodes;
    this.weights = weights;
  }

  /** The rule with three, four or five nodes. */
  public static Quadrature of(int size) {
    return switch (size) {
      case 3 -> new Quadrature(new double[] {-sqrt(3), 0, sqrt(3)}, 1.0 / 6, 2.0 / 3, 1.0 / 6);
      case 4 -> {
        double near = sqrt(3 - sqrt(6));
        double far = sqrt(3 + sqrt(6));
        double heavy = (3 + sqrt(6)) / 12;
        double light = (3 - sqrt(6)) / 12;
        yield new Quadrature(new double[] {-far, -near, near, far}, light, heavy, heavy, light);
      }
      case 5 -> {
        double near = sqrt(5 - sqrt(10));
        double far = sqrt(5 + sqrt(10));
        double heavy = (7 + 2 * sqrt(10)) / 60;
        double light = (7 - 2 * sqrt(10)) / 60;
        double[] nodes = {-far, -near, 0, near, far};
        yield new Quadrature(nodes, light, heavy, 8.0 / 15, heavy, light);
      }
      default -> throw new IllegalArgumentException("no rule has " + size + " nodes");
    };
  }

  /** The probabilists' Hermite polynomial of a degree. */
  public static double hermite(int degree, double c) {
    if (degree < 2) {
      return degree == 0 ? 1 : c;
    }
    return c * hermite(degree - 1, c) - (degree - 1) * hermite(degree - 2, c);
  }

  public static int factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
  }

  public int size() {
    return nodes.length;
  }

  /** A node's position; they ascend. */
  public double node(int n) {
    return nodes[n];
  }

  public double weight(int n) {
    return weights[n];
  }

  public double fastest() {
    return nodes[size() - 1];
  }

  /** The speed along an axis of a node's particles in a frame. */
  Expr speed(int n, Frame frame, int axis) {
    return frame.velocity().along(axis).plusProduct(nodes[n], frame.thermalSpeed());
  }

  /** Grad's reconstruction along an axis: each node's population over its weight. */
  List<Expr> populations(Moments inFrame, Index pencil, int axis, Frame frame) {
    Expr slowness = frame.thermalSpeed().inverse();
    List<Expr> populations = new ArrayList<>();
    for (int n = 0; n < size(); n++) {
      Expr sum = Expr.ZERO;
      // Even terms first: opposite nodes share their sum.
      for (int parity = 0; parity < 2; parity++) {
        for (int p = parity; p < size(); p += 2) {
          Expr basis = slowness.power(p).times(hermite(p, nodes[n]) / factorial(p));
          sum = sum.plusProduct(basis, inFrame.get(pencil.with(axis, p)));
        }
      }
      populations.add(sum);
    }
    return populations;
  }

  /** The moment of order p, in the frame, of what {@link #populations} gives. */
  Expr moment(List<Expr> populations, int p, Frame frame) {
    Expr scale = frame.thermalSpeed().power(p);
    Expr sum = Expr.ZERO;
    for (int n = size() / 2; n < size(); n++) {
      Expr ahead = populations.get(n);
      Expr behind = nodes[n] == 0 ? Expr.ZERO : populations.get(size() - 1 - n);
      Expr pair = p % 2 == 0 ? ahead.plus(behind) : ahead.minus(behind);
      sum = sum.plusProduct(scale.times(weights[n] * hermite(p, nodes[n])), pair);
    }
    return sum;
  }
}
