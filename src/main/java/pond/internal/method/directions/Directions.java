package pond.internal.method.directions;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Quadrature;
import pond.internal.simd.kernel.Row;

/**
 * A 2-D lattice as tables with one value for each direction. Tables and populations are laid out
 * alike: in runs over the directions, padded with zeros so that no vector needs a mask.
 */
public final class Directions {
  private static final int WIDEST_VECTOR = 8;

  private final Quadrature rule;
  private final int stride;
  private final double[][] velocities = new double[2][];
  private final double[] basis;
  private final double[] isotropic;

  public Directions(Model model) {
    rule = model.quadrature();
    stride = Math.ceilDiv(size(), WIDEST_VECTOR) * WIDEST_VECTOR;
    velocities[0] = fill(allocate(1), 0, i -> rule.node(node(i, 0)));
    velocities[1] = fill(allocate(1), 0, i -> rule.node(node(i, 1)));
    List<Index> terms = model.massMoments();
    basis = allocate(terms.size());
    for (Index term : terms) {
      fill(basis, terms.indexOf(term), i -> grad(term, i));
    }
    isotropic = fill(allocate(1), 0, i -> grad(Index.of(0, 0), i) + grad(Index.of(1, 1), i));
  }

  /** The number of directions. */
  public int size() {
    return rule.size() * rule.size();
  }

  /** Zeros for this many runs: the populations of so many cells, say. */
  public double[] allocate(int runs) {
    return new double[at(runs, 0)];
  }

  /** The index of a direction's value in a run. Runs start on a cache line, as rows do. */
  public int at(int run, int direction) {
    return Row.at(0, 0) + run * stride + direction;
  }

  /** The direction that has these nodes of the quadrature along x and y. */
  int of(int nodeX, int nodeY) {
    return nodeX + rule.size() * nodeY;
  }

  /** The lattice velocities c along an axis. */
  double[] velocities(int axis) {
    return velocities[axis];
  }

  /**
   * Grad's basis {@code w He_p(c_x) He_q(c_y) / (p! q!)}, one run for each term, lowest order
   * first. So the first run holds the weights, and g uses the first few of f's terms.
   */
  double[] basis() {
    return basis;
  }

  /** The sum of the terms xx and yy: all that an equilibrium needs besides the weights. */
  double[] isotropic() {
    return isotropic;
  }

  private int node(int direction, int axis) {
    return axis == 0 ? direction % rule.size() : direction / rule.size();
  }

  private double grad(Index term, int direction) {
    return grad(term.x(), node(direction, 0)) * grad(term.y(), node(direction, 1));
  }

  private double grad(int degree, int node) {
    return rule.weight(node)
        * Quadrature.hermite(degree, rule.node(node))
        / Quadrature.factorial(degree);
  }

  private double[] fill(double[] table, int run, IntToDoubleFunction value) {
    for (int i = 0; i < size(); i++) {
      table[at(run, i)] = value.applyAsDouble(i);
    }
    return table;
  }
}
