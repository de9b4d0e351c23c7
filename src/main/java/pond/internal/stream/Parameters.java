package pond.internal.stream;

import pond.internal.method.kinetics.Parameter;
import pond.internal.physics.Domain;
import pond.model.Gas;

/** The values of the kernels' {@link Parameter}s. */
public final class Parameters {
  private final Domain domain;
  private final double[] values = new double[Parameter.values().length];

  public Parameters(Domain domain) {
    this.domain = domain;
    Gas gas = domain.setup().gas();
    set(Parameter.HEAT_CAPACITY, domain.heatCapacity());
    set(Parameter.GAMMA_MINUS_ONE, gas.gamma() - 1);
    set(Parameter.INVERSE_GAMMA_HEAT_CAPACITY, (gas.gamma() - 1) / gas.gamma());
    set(Parameter.VISCOSITY, gas.constantViscosity().orElse(0));
    set(Parameter.INVERSE_PRANDTL, 1 / gas.prandtl());
    set(Parameter.FRAME_TOLERANCE, domain.setup().scheme().frameTolerance());
    if (domain.model().ownTraceRate()) {
      double translation = 2.0 / domain.model().dimensions();
      double internalModes = translation - (gas.gamma() - 1);
      set(Parameter.TRACE_VISCOSITY, gas.bulkViscosity().orElseThrow() / internalModes);
      set(Parameter.TRACE_VISCOSITY_SLOPE, (translation - 2.0 / 3) / internalModes);
    }
    for (int axis = 0; axis < domain.axes(); axis++) {
      set(Parameter.inverseSpacing(axis), 1 / domain.grid().spacing(axis));
    }
  }

  /** Sets the length of the step to take, and of the one that made the cells that are read. */
  public void setSteps(double last, double next) {
    set(Parameter.HALF_LAST_STEP, last / 2);
    set(Parameter.HALF_STEP, next / 2);
    set(Parameter.INVERSE_STEP, last > 0 ? 1 / last : 0);
    for (int axis = 0; axis < domain.axes(); axis++) {
      set(Parameter.stepOverSpacing(axis), next / domain.grid().spacing(axis));
    }
  }

  public double get(Parameter parameter) {
    return values[parameter.number()];
  }

  /** The array that kernels take. */
  public double[] values() {
    return values;
  }

  private void set(Parameter parameter, double value) {
    values[parameter.number()] = value;
  }
}
