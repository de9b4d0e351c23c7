package pond.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;
import pond.internal.app.speed.Meter;

/** The internal split's source term, without the pass over memory that it costs a step. */
@OperationsPerInvocation(Sample.CELLS)
public class SourceBenchmark extends Timed {
  private Workbench bench;
  private Twins kernel;

  @Setup
  public void prepare(BenchmarkParams run) {
    Sample sample = new Sample(scheme("internal"), provider());
    kernel = KernelSet.common(sample.domain().model()).source();
    bench = sample.bench();
    bench.plug(0, sample.row(1)).plug(1, sample.row(0)).plug(2, sample.row(1).clone());
    for (int axis = 0; axis < sample.domain().axes(); axis++) {
      bench.plug(3 + 2 * axis, sample.row(0).clone()).plug(4 + 2 * axis, sample.row(2).clone());
    }
    settle(run, new Meter(this::source, Sample.CELLS));
  }

  @Benchmark
  public void source() {
    bench.run(kernel, Sample.CELLS, Phase.SOURCE);
  }
}
