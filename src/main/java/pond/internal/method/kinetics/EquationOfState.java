package pond.internal.method.kinetics;

import pond.internal.simd.algebra.Expr;
import pond.model.Grid;
import pond.model.Scheme.Energy;

/**
 * The ideal gas: between a cell's conserved and primitive variables, for kernels and for single
 * cells. The conserved ones are density, momentum and energy, in that order. The energy is internal
 * in the internal split, and total in the others.
 */
public final class EquationOfState {
  private final int dimensions;
  private final boolean holdsMotion;
  private final double gamma;
  private final double heatCapacity;
  private final double fastestNode;

  public EquationOfState(Model model, double gamma) {
    this.gamma = gamma;
    dimensions = model.dimensions();
    holdsMotion = holdsMotion(model);
    heatCapacity = 1 / (gamma - 1);
    fastestNode = model.quadrature().fastest();
  }

  /** Whether the stored energy includes the kinetic one. */
  public static boolean holdsMotion(Model model) {
    return model.split() != Energy.INTERNAL;
  }

  /** The pressure in a kernel. */
  static Expr pressure(Kinetics kinetics, Cell cell) {
    Expr heat = cell.energy();
    if (holdsMotion(kinetics.model())) {
      heat = heat.plusProduct(-0.5, cell.momentum().dot(cell.velocity()));
    }
    return heat.times(kinetics.parameter(Parameter.GAMMA_MINUS_ONE));
  }

  /** Reads the conserved variables that lie a stride apart in an array, from an index on. */
  public void toPrimitives(double[] conserved, int at, int stride, Primitives into) {
    into.density = conserved[at];
    double motion = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double momentum = conserved[at + (1 + axis) * stride];
      into.velocity[axis] = momentum / into.density;
      motion += momentum * into.velocity[axis] / 2;
    }
    double energy = conserved[at + (1 + dimensions) * stride];
    into.pressure = (holdsMotion ? energy - motion : energy) / heatCapacity;
  }

  /** The inverse of {@link #toPrimitives}. */
  public void toConserved(Primitives from, double[] conserved, int at, int stride) {
    conserved[at] = from.density;
    for (int axis = 0; axis < dimensions; axis++) {
      conserved[at + (1 + axis) * stride] = from.density * from.velocity[axis];
    }
    conserved[at + (1 + dimensions) * stride] = holdsMotion ? totalEnergy(from) : heat(from);
  }

  /** The internal energy in unit volume. */
  public double heat(Primitives state) {
    return state.pressure * heatCapacity;
  }

  public double totalEnergy(Primitives state) {
    return heat(state) + state.kineticEnergy();
  }

  public double gamma() {
    return gamma;
  }

  /** The specific heat at constant volume, over the gas constant. */
  public double heatCapacity() {
    return heatCapacity;
  }

  public double soundSpeed(Primitives state) {
    return Math.sqrt(gamma * state.temperature());
  }

  /** The fastest particle's speed over a cell's width: the CFL number of a step of unit length. */
  public double signalRate(Primitives state, Grid grid, int i, int j, int k) {
    double thermal = fastestNode * Math.sqrt(state.temperature());
    double rate = 0;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      int cell = Math.clamp(axis == 0 ? i : axis == 1 ? j : k, 0, grid.cells(axis) - 1);
      rate = Math.max(rate, (Math.abs(state.velocity[axis]) + thermal) / grid.width(axis, cell));
    }
    return rate;
  }
}
