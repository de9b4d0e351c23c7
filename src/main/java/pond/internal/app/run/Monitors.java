package pond.internal.app.run;

import java.util.HashMap;
import java.util.Map;
import pond.internal.solver.MeanFlow;
import pond.internal.solver.Residual;
import pond.internal.solver.Stepper;

/** What follows every step of a run, and goes into its checkpoints. */
record Monitors(Residual residual, MeanFlow mean) {
  /** Goes on from the numbers of a checkpoint, which the stepper has been restored from. */
  Monitors(Stepper stepper, Map<String, Double> saved) {
    this(new Residual(stepper, saved), new MeanFlow(stepper, saved));
  }

  void afterStep() {
    residual.afterStep();
    mean.afterStep();
  }

  Map<String, Double> numbers() {
    Map<String, Double> all = new HashMap<>(residual.numbers());
    all.putAll(mean.numbers());
    return all;
  }
}
