package pond.internal.method.directions;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Quadrature;
import pond.internal.simd.kernel.Row;

/**
 * A 2-D lattice as tables with one value for each direction. Those that do not point down come
 * first, and their mirror images across y follow, so the middle row of an odd lattice is there
 * twice. Both halves are padded with zeros, so that no vector needs a mask.
 */
public final class Directions {
  private static final int WIDEST_VECTOR = 8;

  /** The distance from a value to that of the next run. */
  static final int RUN = WIDEST_VECTOR;

  private final Quadrature rule;
  private final int lowerHalf;
  private final double[][] velocities = new double[2][];
  private final double[] weights;
  private final double[] isotropic;

  public Directions(Model model) {
    rule = model.quadrature();
    lowerHalf = Math.ceilDiv(half(), WIDEST_VECTOR) * WIDEST_VECTOR;
    velocities[0] = fill(allocate(), 0, i -> rule.node(node(i, 0)));
    velocities[1] = fill(allocate(), 0, i -> rule.node(node(i, 1)));
    weights = basis(List.of(Index.ZERO));
    isotropic = fill(allocate(), 0, i -> grad(Index.of(0, 0), i) + grad(Index.of(1, 1), i));
  }

  /**
   * The index of a direction's value in a run: the populations of a cell, or a term of a table. A
   * cache line holds eight directions of one run, and the next line the same of the next run.
   */
  static int at(int run, int direction) {
    int line = (direction & -WIDEST_VECTOR) * Batch.CAPACITY + run * RUN;
    // The mask is that of Batch.index.
    return (Row.at(0, 0) + line + (direction & (WIDEST_VECTOR - 1))) & 0xFFFFF;
  }

  /** The number of the lattice's own directions. */
  public int count() {
    return rule.size() * rule.size();
  }

  /** The number of directions, with the padding. */
  int size() {
    return 2 * lowerHalf;
  }

  /** The number of directions that do not point down. */
  int half() {
    return rule.size() * Math.ceilDiv(rule.size(), 2);
  }

  /** The mirror image of one of those. */
  int mirrored(int direction) {
    return lowerHalf + direction;
  }

  /** Zeros for as many runs as a batch has cells. */
  double[] allocate() {
    return new double[at(0, size())];
  }

  /** The direction that has these nodes of the quadrature along x and y. */
  int of(int nodeX, int nodeY) {
    int middle = rule.size() / 2;
    return nodeY < middle
        ? mirrored(of(nodeX, rule.size() - 1 - nodeY))
        : nodeX + rule.size() * (nodeY - middle);
  }

  /** The lattice velocities c along an axis. */
  double[] velocities(int axis) {
    return velocities[axis];
  }

  double[] weights() {
    return weights;
  }

  /** Grad's basis {@code w He_p(c_x) He_q(c_y) / (p! q!)}, one run for each term. */
  double[] basis(List<Index> terms) {
    double[] basis = allocate();
    terms.forEach(term -> fill(basis, terms.indexOf(term), i -> grad(term, i)));
    return basis;
  }

  /** The sum of the terms xx and yy: all that an equilibrium needs besides the weights. */
  double[] isotropic() {
    return isotropic;
  }

  private int node(int direction, int axis) {
    int inHalf = direction % lowerHalf;
    int upper = rule.size() / 2 + inHalf / rule.size();
    return axis == 0
        ? inHalf % rule.size()
        : direction < lowerHalf ? upper : rule.size() - 1 - upper;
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
    for (int i = 0; i < half(); i++) {
      table[at(run, i)] = value.applyAsDouble(i);
      table[at(run, mirrored(i))] = value.applyAsDouble(mirrored(i));
    }
    return table;
  }
}
