package pond.internal.app.speed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pond.internal.method.directions.LanesOverDirections;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.DiffusionKernel;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.Lagrange;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.method.streaming.TracerRemap;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.Listing;
import pond.internal.solver.Solver;
import pond.model.Case;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lanes;

/**
 * What one update of a cell takes, without the work that tiles repeat at their edges.
 *
 * @param flops counted in the kernels' algebra; NaN where hand-written kernels take part
 * @param bytes the memory that a cell takes: its old state, which is read, and its new one
 */
public record Work(double flops, double bytes) {
  public static Work of(Case setup) {
    double flops =
        kernels(setup).entrySet().stream()
            .mapToInt(each -> each.getValue() * new Listing(each.getKey()).counts().flops())
            .sum();
    return new Work(
        isByHand(setup) ? Double.NaN : flops,
        (double) Solver.bytesNeeded(setup) / (double) setup.grid().cellCount());
  }

  /** A case's generated kernels, and how often each cell goes through each in a step, if all do. */
  public static Map<Kernel, Integer> kernels(Case setup) {
    StreamingMethod method = StreamingMethod.of(Model.of(setup));
    Map<Kernel, Integer> runs = new LinkedHashMap<>();
    for (Kernel kernel : method.everyStep(setup.scheme())) {
      (isByHand(setup)
              ? LanesOverDirections.generatedFor((Lagrange) method, kernel)
              : List.of(kernel))
          .forEach(each -> runs.merge(each, 1, Integer::sum));
    }
    if (setup.scheme().energy() == Energy.INTERNAL) {
      runs.put(method.source(), 1);
    }
    if (!setup.tracers().isEmpty()) {
      TracerRemap remap = TracerRemap.of((FluxStreaming) method, setup.tracers().size());
      runs.put(remap.face(), setup.grid().dimensions());
      runs.put(remap.update(), setup.grid().dimensions());
      if (DiffusionKernel.isNeeded(setup)) {
        runs.put(DiffusionKernel.of(setup).kernel(), 1);
      }
      runs.put(remap.deepFace(), 0);
    }
    method.occasional().forEach(kernel -> runs.put(kernel, 0));
    return runs;
  }

  private static boolean isByHand(Case setup) {
    return setup.scheme().lanes() == Lanes.DIRECTIONS;
  }
}
