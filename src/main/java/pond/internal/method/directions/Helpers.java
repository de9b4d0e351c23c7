package pond.internal.method.directions;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.Twins;

/** The kernels of a model's {@link HelperPrograms}, which threads and runs share. */
record Helpers(
    Twins beforeCollision,
    Twins afterCollision,
    Twins beforeGather,
    Twins afterGatherTotals,
    Twins afterGather) {
  private static final Map<Model, Helpers> KNOWN = new ConcurrentHashMap<>();

  static Helpers of(Model model) {
    return KNOWN.computeIfAbsent(model, _ -> of(new HelperPrograms(model)));
  }

  private static Helpers of(HelperPrograms programs) {
    return new Helpers(
        new Twins(programs::beforeCollision),
        new Twins(programs::afterCollision),
        new Twins(programs::beforeGather),
        new Twins(() -> programs.afterGather(true)),
        new Twins(() -> programs.afterGather(false)));
  }
}
