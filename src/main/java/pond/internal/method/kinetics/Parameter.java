package pond.internal.method.kinetics;

import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;

/** The numbers that kernels take at run time, so that cases can share compiled code. */
public enum Parameter {
  /** The specific heat at constant volume, over the gas constant. */
  HEAT_CAPACITY,
  GAMMA_MINUS_ONE,
  INVERSE_GAMMA_HEAT_CAPACITY,
  VISCOSITY,
  INVERSE_PRANDTL,
  /**
   * The stress's trace relaxes as if the viscosity were this, plus the slope times the true one.
   */
  TRACE_VISCOSITY,
  TRACE_VISCOSITY_SLOPE,
  /** Its relaxation time is at least this share of half a step, if the model has such a floor. */
  TRACE_FLOOR,
  HALF_STEP,
  HALF_LAST_STEP,
  /** One over the step; zero before the first. */
  INVERSE_STEP,
  FRAME_TOLERANCE,
  INVERSE_DX,
  INVERSE_DY,
  INVERSE_DZ,
  DT_OVER_DX,
  DT_OVER_DY,
  DT_OVER_DZ,
  /** The step over the spacing along the present sweep, for kernels that serve every axis. */
  DT_OVER_WIDTH;

  public static Parameter inverseSpacing(int axis) {
    return axis == 0 ? INVERSE_DX : axis == 1 ? INVERSE_DY : INVERSE_DZ;
  }

  public static Parameter stepOverSpacing(int axis) {
    return axis == 0 ? DT_OVER_DX : axis == 1 ? DT_OVER_DY : DT_OVER_DZ;
  }

  /** This parameter's place in the array that kernels are given. */
  @SuppressWarnings("EnumOrdinal") // The array never leaves the process.
  public int number() {
    return ordinal();
  }

  public Expr in(Program program) {
    return program.parameter(number(), name());
  }
}
