package pond.internal.method.kinetics;

import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;

/** The values of a case's {@link Parameter}s, as the arrays that kernels take. */
public final class ParameterValues {
  /** The floor under the trace's relaxation time, in steps, is this over the internal modes. */
  private static final double TRACE_FLOOR_SCALE = 0.003;

  static final double HIGHEST_TRACE_FLOOR = 1.0 / 8;

  private final Grid grid;

  /** They differ only in the sweep's own parameters. */
  private final double[][] bySweep = new double[3][Parameter.values().length];

  public ParameterValues(Case setup) {
    grid = setup.grid();
    Model model = Model.of(setup);
    Gas gas = setup.gas();
    set(Parameter.HEAT_CAPACITY, new EquationOfState(model, gas.gamma()).heatCapacity());
    set(Parameter.GAMMA_MINUS_ONE, gas.gamma() - 1);
    set(Parameter.INVERSE_GAMMA_HEAT_CAPACITY, (gas.gamma() - 1) / gas.gamma());
    set(Parameter.VISCOSITY, gas.constantViscosity().orElse(0));
    set(Parameter.INVERSE_PRANDTL, 1 / gas.prandtl());
    set(Parameter.FRAME_TOLERANCE, setup.scheme().frameTolerance());
    double translation = 2.0 / model.dimensions();
    double internalModes = translation - (gas.gamma() - 1);
    if (model.ownTraceRate()) {
      set(Parameter.TRACE_VISCOSITY, gas.bulkViscosity().orElseThrow() / internalModes);
      set(Parameter.TRACE_VISCOSITY_SLOPE, (translation - 2.0 / 3) / internalModes);
    }
    double floor = TRACE_FLOOR_SCALE / Math.max(internalModes, 1e-9);
    set(Parameter.TRACE_FLOOR, 2 * Math.min(HIGHEST_TRACE_FLOOR, floor));
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      set(Parameter.inverseSpacing(axis), 1 / grid.spacing(axis));
    }
  }

  /** Sets the length of the step to take, and of the one that made the cells that are read. */
  public void setSteps(double last, double next) {
    set(Parameter.HALF_LAST_STEP, last / 2);
    set(Parameter.HALF_STEP, next / 2);
    set(Parameter.INVERSE_STEP, last > 0 ? 1 / last : 0);
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      set(Parameter.stepOverSpacing(axis), next / grid.spacing(axis));
      bySweep[axis][Parameter.DT_OVER_WIDTH.number()] = next / grid.spacing(axis);
    }
  }

  public double get(Parameter parameter) {
    return bySweep[0][parameter.number()];
  }

  /** The array for the kernels of a sweep. Any of them serves the other kernels. */
  public double[] along(int axis) {
    return bySweep[axis];
  }

  private void set(Parameter parameter, double value) {
    for (double[] values : bySweep) {
      values[parameter.number()] = value;
    }
  }
}
