package pond.internal.method.streaming;

import java.util.List;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.kinetics.Velocity;
import pond.internal.method.kinetics.Weight;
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
  /**
   * The argument {@code force} of an update: the mean of the component along its sweep, and its
   * rise in the step.
   */
  public static final RowLayout FORCE = new RowLayout("force", List.of("along", "rise"));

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

  static Weight weight(Kinetics kinetics, Velocity acceleration) {
    Model model = kinetics.model();
    Velocity inGrid =
        Velocity.of(model.dimensions(), a -> a < model.axes() ? acceleration.along(a) : Expr.ZERO);
    return new Weight(
        fall(kinetics, acceleration), inGrid.times(kinetics.parameter(Parameter.HALF_STEP)));
  }

  /** The work of the force on a unit mass that falls through a cell from corner to corner. */
  private static Expr fall(Kinetics kinetics, Velocity acceleration) {
    Expr fall = Expr.ZERO;
    for (int axis = 0; axis < kinetics.model().axes(); axis++) {
      fall = fall.plus(acceleration.along(axis).abs().over(Metrics.inverseWidth(kinetics, axis)));
    }
    return fall;
  }

  /** What is owed after an update's sweep. */
  static Expr swept(
      Program program, Argument moments, Expr density, Expr massBelow, Expr massAbove) {
    Argument force = program.argument("force", FORCE);
    Expr half = Parameter.HALF_STEP.in(program);
    // The mass crosses with the first kick alone, which lags behind a force that rises.
    Expr crossing = massBelow.plus(massAbove).plusProduct(density, force.load("rise").times(half));
    return moments.load(OWED).plusProduct(force.load("along").times(half), crossing);
  }

  /**
   * Gas whose scale height is under half a cell has too little heat to pay from, and is let off.
   */
  static Cell paid(Kinetics kinetics, Cell cell, Expr owed, Velocity acceleration) {
    Expr temperature = kinetics.frame(cell).temperature();
    Expr fall = fall(kinetics, acceleration);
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
