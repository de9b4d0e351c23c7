package pond.bench;

import java.util.List;
import pond.internal.app.speed.Waves;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.ParameterValues;
import pond.internal.method.streaming.CellLayout;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.KernelProvider;
import pond.internal.simd.kernel.Row;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Scheme;

/**
 * Cells from a real flow, and what it takes to run kernels on them in the cache.
 *
 * @param rows three that are neighbours along y
 */
record Sample(
    Case setup, StreamingMethod method, KernelContext context, List<Row> rows, Row extras) {
  /** The cells that a kernel does in one call. Rows hold a few more, for its stencil. */
  static final int CELLS = 112;

  static final int WITH_GHOSTS = CELLS + 8;

  static Sample of(Scheme scheme, KernelProvider provider) {
    boolean flat = scheme.lattice().dimensions() == 2;
    Case setup = flat ? Waves.of(scheme, WITH_GHOSTS, 16) : Waves.of(scheme, WITH_GHOSTS, 8, 4);
    StreamingMethod method = StreamingMethod.of(Model.of(setup));
    List<Row> rows = Row.several(3, method.cells().row());
    ParameterValues parameters = new ParameterValues(setup);
    Execution plain = Execution.defaults().withThreads(1).with(Execution.Kernels.SCALAR);
    try (Stepper stepper = Solver.start(setup, plain, false)) {
      stepper.step(setup.endTime());
      parameters.setSteps(stepper.fullStep(), stepper.fullStep());
      double[] values = new double[WITH_GHOSTS];
      for (int j = 0; j < rows.size(); j++) {
        Row row = rows.get(j);
        for (int slot = 0; slot < method.cells().stored(); slot++) {
          stepper.readState(slot, j, 0, values);
          System.arraycopy(values, 0, row.values(), row.index(slot, 0), values.length);
        }
      }
    }
    KernelContext context = new KernelContext(provider, parameters.along(0));
    return new Sample(setup, method, context, rows, Row.of(CellLayout.EXTRAS));
  }
}
