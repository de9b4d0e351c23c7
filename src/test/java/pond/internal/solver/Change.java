package pond.internal.solver;

import pond.model.Case;

/** How much a case's totals change, relative to their scales; of momentum, the largest change. */
record Change(double mass, double momentum, double energy) {
  static Change over(int steps, Case setup) {
    try (Stepper stepper = Steps.start(setup)) {
      Totals before = stepper.totals();
      Steps.take(steps, stepper);
      Totals after = stepper.totals();
      double momentum =
          Math.max(
              Math.abs(after.momentumX() - before.momentumX()),
              Math.max(
                  Math.abs(after.momentumY() - before.momentumY()),
                  Math.abs(after.momentumZ() - before.momentumZ())));
      return new Change(
          after.mass() / before.mass() - 1,
          momentum / Math.sqrt(before.mass() * before.energy()),
          after.energy() / before.energy() - 1);
    }
  }
}
