package pond.internal.physics.body;

import java.util.Arrays;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.internal.method.streaming.CellLayout;
import pond.internal.simd.algebra.RowLayout;
import pond.model.Gas;

/**
 * The gas of one stored cell, with its limited gradients and its true stress and heat flux: a
 * holder that is reused.
 */
final class CellGas {
  /** Mass, three components of momentum, and energy; or density, velocity and pressure. */
  static final int TOTALS = 5;

  static final int ENERGY = 4;
  static final int PRESSURE = 4;

  /** The primitives at the centre. */
  final double[] centre = new double[TOTALS];

  double viscosity;

  private final double[][] gradients = new double[3][TOTALS];
  private final double[] change = new double[TOTALS];
  private final double[][] stress = new double[3][3];
  private final double[] heatFlux = new double[3];
  private final double[] first = new double[TOTALS];
  private final double[] second = new double[TOTALS];
  private final Primitives state = new Primitives();
  private final Gas gas;
  private final EquationOfState equationOfState;
  private final int axes;
  private final int dimensions;
  private final boolean isViscous;
  private final int[][] stressSlots = new int[3][3];
  private final int[] heatSlots = new int[3];

  CellGas(Model model, Gas gas) {
    this.gas = gas;
    equationOfState = new EquationOfState(model, gas.gamma());
    axes = model.axes();
    dimensions = model.dimensions();
    isViscous = gas.constantViscosity().orElse(1) > 0;
    RowLayout cells = new CellLayout(model).row();
    for (int a = 0; a < dimensions; a++) {
      heatSlots[a] = cells.slot(Index.of(a).name("g"));
      for (int b = 0; b < dimensions; b++) {
        stressSlots[a][b] = cells.slot(Index.of(a, b).name("f"));
      }
    }
  }

  void load(CellArray cells, int i, int j, int k, FittedCell.View view, double halfLastStep) {
    read(cells, i, j, k, 0, 0, centre);
    if (isViscous) {
      loadDeparture(cells, i, j, k, halfLastStep);
    }
    for (int axis = 0; axis < axes; axis++) {
      int below = view.depths()[2 * axis];
      int above = view.depths()[2 * axis + 1];
      double[] gradient = gradients[axis];
      if (below > 0 && above > 0) {
        read(cells, i, j, k, axis, -1, first);
        read(cells, i, j, k, axis, 1, second);
        for (int n = 0; n < TOTALS; n++) {
          double low = (centre[n] - first[n]) * view.inverseGaps()[2 * axis];
          double high = (second[n] - centre[n]) * view.inverseGaps()[2 * axis + 1];
          gradient[n] = minmod((low + high) / 2, 2 * minmod(low, high));
        }
      } else if (below + above == 2) {
        int direction = above > 0 ? 1 : -1;
        read(cells, i, j, k, axis, direction, first);
        read(cells, i, j, k, axis, 2 * direction, second);
        double scale = direction * view.inverseGaps()[2 * axis + above / 2];
        for (int n = 0; n < TOTALS; n++) {
          gradient[n] = scale * minmod(first[n] - centre[n], 2 * (second[n] - first[n]));
        }
      } else {
        Arrays.fill(gradient, 0);
      }
    }
  }

  /**
   * Takes the primitives on by half a step, as Euler's equations would. Where it has no room for a
   * gradient, the gas is taken to bear its weight.
   */
  void predict(FittedCell.View view, double[] force, double halfStep) {
    double dilatation = centre[2] * view.inverseRadius();
    for (int axis = 0; axis < axes; axis++) {
      if (view.depths()[2 * axis] + view.depths()[2 * axis + 1] < 2) {
        gradients[axis][PRESSURE] = centre[0] * force[axis];
      }
      dilatation += gradients[axis][1 + axis];
    }
    for (int n = 0; n < TOTALS; n++) {
      double carried =
          centre[1] * gradients[0][n] + centre[2] * gradients[1][n] + centre[3] * gradients[2][n];
      double own =
          n == 0
              ? centre[0] * dilatation
              : n == PRESSURE
                  ? gas.gamma() * centre[PRESSURE] * dilatation
                  : n <= axes ? gradients[n - 1][PRESSURE] / centre[0] - force[n - 1] : 0;
      change[n] = -halfStep * (carried + own);
    }
  }

  /** The primitives at a distance along an axis, and a further shift. */
  private void at(int axis, double distance, double[] shift, double[] into) {
    for (int n = 0; n < TOTALS; n++) {
      double shifted =
          gradients[0][n] * shift[0] + gradients[1][n] * shift[1] + gradients[2][n] * shift[2];
      into[n] = (centre[n] + change[n]) + (shifted + gradients[axis][n] * distance);
    }
    into[0] = Math.max(into[0], centre[0] / 4);
    into[PRESSURE] = Math.max(into[PRESSURE], centre[PRESSURE] / 4);
  }

  /** Whether to do without gradients, as a face of first order does. */
  void at(boolean isFlat, int axis, double distance, double[] shift, double[] into) {
    if (isFlat) {
      System.arraycopy(centre, 0, into, 0, TOTALS);
    } else {
      at(axis, distance, shift, into);
    }
  }

  /** Adds the flow of momentum and energy that viscosity and conduction send through an area. */
  void addDiffusion(double[] area, double[] into) {
    for (int a = 0; isViscous && a < dimensions; a++) {
      double force = dot(stress[a], area);
      into[1 + a] += force;
      into[ENERGY] += force * centre[1 + a] + area[a] * heatFlux[a];
    }
  }

  /** The viscous stress across a surface, times the square of its area. */
  double normalStress(double[] area) {
    return isViscous
        ? area[0] * dot(stress[0], area)
            + area[1] * dot(stress[1], area)
            + area[2] * dot(stress[2], area)
        : 0;
  }

  static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  private void loadDeparture(CellArray cells, int i, int j, int k, double halfLastStep) {
    viscosity = gas.viscosity(centre[PRESSURE] / centre[0] / gas.gasConstant());
    // The trapezoidal rule stores larger departures than the true ones.
    double stored = centre[PRESSURE] * halfLastStep;
    double ofStress = viscosity > 0 ? viscosity / (viscosity + stored) : 0;
    double ofHeat = viscosity > 0 ? viscosity / (viscosity + stored * gas.prandtl()) : 0;
    double[] row = cells.row(j, k);
    for (int a = 0; a < dimensions; a++) {
      heatFlux[a] = ofHeat * row[cells.at(heatSlots[a], i)];
      for (int b = 0; b < dimensions; b++) {
        stress[a][b] = ofStress * row[cells.at(stressSlots[a][b], i)];
      }
    }
  }

  private void read(CellArray cells, int i, int j, int k, int axis, int steps, double[] into) {
    double[] row = cells.row(axis == 1 ? j + steps : j, axis == 2 ? k + steps : k);
    equationOfState.toPrimitives(
        row, cells.at(0, axis == 0 ? i + steps : i), cells.stride(), state);
    into[0] = state.density;
    into[1] = state.velocity[0];
    into[2] = state.velocity[1];
    into[3] = state.velocity[2];
    into[PRESSURE] = state.pressure;
  }

  private static double minmod(double a, double b) {
    return a * b > 0 ? (Math.abs(a) < Math.abs(b) ? a : b) : 0;
  }
}
