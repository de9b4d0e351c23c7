package pond.bench;

import pond.internal.app.speed.Waves;
import pond.internal.mesh.Box;
import pond.internal.parallel.ThreadPool;
import pond.internal.simd.kernel.KernelProvider;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Scheme;

/** Rows of cells from a real flow, and a workbench to run kernels on them in the cache. */
final class Sample {
  /** The cells that a kernel does in one call. Rows hold a few more, as their halo. */
  static final int CELLS = 112;

  static final int WITH_HALO = CELLS + 8;

  private final double[][] rows = new double[3][];
  private final Workbench bench;

  Sample(Scheme scheme, KernelProvider provider) {
    boolean flat = scheme.lattice().dimensions() == 2;
    Case setup = flat ? Waves.of(scheme, WITH_HALO, 16) : Waves.of(scheme, WITH_HALO, 8, 4);
    Domain domain = new Domain(setup, Box.of(setup.grid()));
    Execution plain = Execution.defaults().withThreads(1).with(Execution.Kernels.SCALAR);
    try (ThreadPool team = new ThreadPool(1);
        Stepper stepper = Solver.start(setup, plain, false)) {
      stepper.step(setup.endTime());
      bench = new Workbench(new Scene(domain, team, provider), false);
      bench.scene().parameters().setSteps(stepper.fullStep(), stepper.fullStep());
      double[] values = new double[WITH_HALO];
      for (int j = 0; j < rows.length; j++) {
        rows[j] = Rows.allocate(domain.cells().slots());
        for (int slot = 0; slot < stepper.stateArrays(); slot++) {
          stepper.readState(slot, j, 0, values);
          System.arraycopy(values, 0, rows[j], Rows.at(slot, 0), values.length);
        }
      }
    }
  }

  Workbench bench() {
    return bench;
  }

  Domain domain() {
    return bench.scene().domain();
  }

  /** One of three neighbouring rows. */
  double[] row(int j) {
    return rows[j];
  }
}
