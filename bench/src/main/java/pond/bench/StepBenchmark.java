package pond.bench;

import java.util.Arrays;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;
import pond.internal.app.speed.Meter;
import pond.internal.app.speed.Waves;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Execution;
import pond.model.Execution.Kernels;
import pond.model.Scheme;
import pond.model.Scheme.Lanes;
import pond.model.Scheme.Streaming;

/** A whole step on one thread, with its boundaries and its passes over memory. */
@Measurement(iterations = 5, time = 1)
public class StepBenchmark extends Timed {
  /** "upwind5", "conservative", or Lagrange streaming with lanes over "cells" or "directions". */
  @Param("upwind5")
  public String streaming;

  @Param("1000x500")
  public String size;

  private Stepper stepper;

  /** Has JMH report the time for a cell beside that for a step. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Updates {
    public long cells;

    @Setup(Level.Iteration)
    public void reset() {
      cells = 0;
    }
  }

  @Setup
  public void start(BenchmarkParams run) {
    int[] cells = Arrays.stream(size.split("x")).mapToInt(Integer::parseInt).toArray();
    Scheme scheme =
        switch (streaming) {
          case "cells", "directions" ->
              scheme(cells.length).with(Streaming.LAGRANGE).with(choice(Lanes.class, streaming));
          default -> scheme(cells.length).with(choice(Streaming.class, streaming));
        };
    Kernels twin = provider().isVector() ? Kernels.VECTOR : Kernels.SCALAR;
    stepper =
        Solver.start(
            Waves.of(scheme, cells), Execution.defaults().withThreads(1).with(twin), false);
    settle(run, new Meter(stepper));
  }

  @Benchmark
  public void step(Updates updates) {
    stepper.step(Double.POSITIVE_INFINITY);
    updates.cells += stepper.setup().grid().cellCount();
  }

  @TearDown
  public void close() {
    stepper.close();
  }
}
