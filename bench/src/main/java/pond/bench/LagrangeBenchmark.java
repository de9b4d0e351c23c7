package pond.bench;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;
import pond.internal.app.speed.Meter;
import pond.internal.method.directions.DirectionStages;
import pond.internal.method.directions.LanesOverDirections;
import pond.internal.method.kinetics.Model;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.Schedule;
import pond.model.Scheme.Lanes;
import pond.model.Scheme.Streaming;

/** The kernels of Lagrange streaming in both layouts, for f and g of one cell. */
@OperationsPerInvocation(Sample.CELLS)
public class LagrangeBenchmark extends Timed {
  @Param("cells")
  public String lanes;

  @Param("total")
  public String split;

  private final double[][] lines = new double[3][];
  private final double[] frames = Rows.allocate(LagrangePrograms.FRAME_SLOTS);
  private Sample sample;
  private double[] result;
  private Layout layout;
  private Runnable reconstruction;
  private Runnable interpolation;

  @Setup
  public void prepare(BenchmarkParams run) {
    sample = new Sample(scheme(split).with(Streaming.LAGRANGE), provider());
    Workbench bench = sample.bench();
    Model model = sample.domain().model();
    boolean overCells = choice(Lanes.class, lanes) == Lanes.CELLS;
    layout = overCells ? new LanesOverCells(bench) : new LanesOverDirections(bench);
    int slots = new LagrangePrograms(new CellPrograms(model)).collidedSlots();
    result = Rows.allocate(slots);
    Arrays.setAll(lines, _ -> Rows.allocate(slots));
    for (int j = 0; j < lines.length; j++) {
      layout.collide(sample.row(j), lines[j], Sample.WITH_HALO);
    }
    bench.plug(lines).plug(3, frames);
    bench.run(KernelSet.lagrange(model).firstFrame(), Sample.CELLS, Phase.GATHER);
    if (overCells) {
      reconstruction = stageOverCells("reconstruction");
      interpolation = stageOverCells("interpolation");
    } else {
      DirectionStages stages = new DirectionStages(bench, lines, frames, Sample.CELLS);
      reconstruction = stages::reconstruct;
      interpolation = stages::interpolate;
    }
    Runnable timed =
        switch (run.getBenchmark().replaceFirst(".*\\.", "")) {
          case "collision" -> this::collision;
          case "reconstruction" -> reconstruction;
          case "interpolation" -> interpolation;
          default -> this::gather;
        };
    settle(run, new Meter(timed, Sample.CELLS));
  }

  @Benchmark
  public void collision() {
    layout.collide(sample.row(1), result, Sample.CELLS);
  }

  /** Of all nine neighbours, in the node's frame. */
  @Benchmark
  public void reconstruction() {
    reconstruction.run();
  }

  @Benchmark
  public void interpolation() {
    interpolation.run();
  }

  /** One pass of the frame iteration: reconstruction, interpolation, and the sums into moments. */
  @Benchmark
  public void gather() {
    layout.gather(lines, frames, result, Sample.CELLS, false);
  }

  private Runnable stageOverCells(String stage) {
    Schedule whole = KernelSet.lagrange(sample.domain().model()).gather().schedule();
    double[][] ports = {lines[0], lines[1], lines[2], frames, result};
    double[] parameters = sample.bench().scene().parameters().values();
    double[] scratch = Schedule.allocateScratch();
    // The other stages leave this one's inputs in the scratch space.
    provider().compile(whole).run(ports, parameters, scratch, 0, Sample.CELLS);
    Kernel kernel = provider().compile(whole.only(stage));
    return () -> kernel.run(ports, parameters, scratch, 0, Sample.CELLS);
  }
}
