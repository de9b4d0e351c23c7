package pond.internal.method.streaming;

import java.util.List;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;

/**
 * The work of the body force, taken from the mass that crosses each face. The kicks count it from
 * the cells' momentum, which is not quite the same, and would make or lose energy in a potential.
 * What they owe goes from sweep to sweep with the moments, and is paid at the end of the step.
 */
public final class ForceWork {
  /** The argument {@code force} of an update: the component along its sweep. */
  public static final RowLayout FORCE = new RowLayout("force", List.of("along"));

  static final String OWED = "work_owed";

  /** No step changes the internal energy by more than this share. */
  private static final double MOST = 0.25;

  private ForceWork() {}

  /** The work of half a step's kick. Along an axis that the grid lacks it is right as it is. */
  static Expr ofKick(Kinetics kinetics, Cell cell, Velocity acceleration) {
    Expr work = Expr.ZERO;
    for (int axis = 0; axis < kinetics.model().axes(); axis++) {
      Expr gain = acceleration.along(axis).times(kinetics.parameter(Parameter.HALF_STEP));
      work =
          work.plusProduct(
              gain, cell.momentum().along(axis).plusProduct(cell.density(), gain.times(0.5)));
    }
    return work;
  }

  /** What is owed after an update's sweep. */
  static Expr swept(Program program, Argument moments, Expr massBelow, Expr massAbove) {
    Expr impulse =
        program.argument("force", FORCE).load("along").times(Parameter.HALF_STEP.in(program));
    return moments.load(OWED).plusProduct(impulse, massBelow.plus(massAbove));
  }

  /**
   * Gas whose scale height is under half a cell has too little heat to pay from, and is let off.
   */
  static Cell paid(Kinetics kinetics, Cell cell, Expr owed, Velocity acceleration) {
    Expr temperature = kinetics.frame(cell).temperature();
    Expr fall = Expr.ZERO;
    for (int axis = 0; axis < kinetics.model().axes(); axis++) {
      fall = fall.plus(acceleration.along(axis).abs().over(Metrics.inverseWidth(kinetics, axis)));
    }
    Expr share =
        Expr.of(2).plusProduct(-0.5, fall.over(temperature)).atLeast(Expr.ZERO).atMost(Expr.ONE);
    Expr most =
        cell.density()
            .times(temperature)
            .times(kinetics.parameter(Parameter.HEAT_CAPACITY))
            .abs()
            .times(MOST);
    Expr energy = cell.energy().plusProduct(share, owed.atMost(most).max(most.negated()));
    return new Cell(cell.density(), cell.momentum(), energy, cell.departure(), cell.source());
  }
}
