package pond.internal.solver;

import pond.model.Case;

/** Chooses the length of a step, so that a run lands on a time exactly and takes no tiny steps. */
final class StepLength {
  /** What is left is shared evenly among this many steps. */
  private static final int LAST_STEPS = 4;

  /** A gap of this share of a step is round-off in the clock. */
  private static final double SLACK = 1e-6;

  private final double cfl;
  private final double fixed;

  StepLength(Case setup) {
    cfl = setup.cfl();
    fixed = setup.fixedStep().orElse(0);
  }

  boolean isFixed() {
    return fixed > 0;
  }

  /**
   * The step for gas whose fastest particle has this speed over a cell's width, which a force
   * raises at a rate.
   */
  double full(double signalRate, double forceRate) {
    if (isFixed()) {
      return fixed;
    }
    return forceRate == 0
        ? cfl / signalRate
        : 2 * cfl / (signalRate + Math.sqrt(signalRate * signalRate + 4 * forceRate * cfl));
  }

  /** The next step, for a full one of this length. */
  double towards(double remaining, double full) {
    double needed = remaining / full;
    double steps = Math.max(Math.ceil(needed - SLACK), 1);
    boolean fits = isFixed() && steps - needed < SLACK;
    return steps > LAST_STEPS || fits ? full : remaining / steps;
  }

  /** The time after a step that heads for another. */
  static double timeAfter(double time, double step, double until) {
    return until - time <= step * (1 + SLACK) ? until : time + step;
  }
}
