package pond.internal.stream;

import pond.internal.method.streaming.KernelSet;
import pond.internal.method.streaming.KernelSet.Lagrange;

/** Lagrange streaming's kernels as the algebra gives them, with one cell in each lane. */
public final class LanesOverCells implements Layout {
  private final Workbench bench;
  private final Lagrange kernels;

  public LanesOverCells(Workbench bench) {
    this.bench = bench;
    kernels = KernelSet.lagrange(bench.scene().domain().model());
  }

  @Override
  public void collide(double[] cells, double[] collided, int count) {
    bench.plug(0, cells).plug(1, collided).run(kernels.collision(), count, Phase.COLLISION);
  }

  @Override
  public void gather(
      double[][] lines, double[] frames, double[] arrived, int count, boolean totalsOnly) {
    bench.plug(lines).plug(3, frames).plug(4, arrived);
    bench.run(totalsOnly ? kernels.gatherTotals() : kernels.gather(), count, Phase.GATHER);
  }
}
