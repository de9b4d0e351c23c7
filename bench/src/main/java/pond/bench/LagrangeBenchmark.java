package pond.bench;

import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;
import pond.internal.app.speed.Meter;
import pond.internal.method.directions.DirectionStages;
import pond.internal.method.directions.LanesOverDirections;
import pond.internal.method.streaming.Lagrange;
import pond.internal.method.streaming.LagrangeLanes;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;
import pond.model.Scheme.Lanes;
import pond.model.Scheme.Streaming;

/** The kernels of Lagrange streaming in both layouts, for f and g of one cell. */
@OperationsPerInvocation(Sample.CELLS)
public class LagrangeBenchmark extends Timed {
  @Param("cells")
  public String lanes;

  private RowTask collision;
  private RowTask gather;
  private RowTask differences;
  private Runnable reconstruction;
  private Runnable interpolation;

  @Setup
  public void prepare(BenchmarkParams run) {
    Sample sample = Sample.of(scheme(2).with(Streaming.LAGRANGE), provider());
    Lagrange method = (Lagrange) sample.method();
    KernelContext context = sample.context();
    boolean overCells = choice(Lanes.class, lanes) == Lanes.CELLS;
    LagrangeLanes layout =
        overCells
            ? LagrangeLanes.overCells(method, context)
            : new LanesOverDirections(method, context);
    List<Row> lines = Row.several(3, method.collidedRow());
    for (int j = 0; j < lines.size(); j++) {
      collision = layout.collision(sample.rows().get(j), sample.extras(), lines.get(j));
      collision.run(Sample.WITH_GHOSTS);
    }
    Map<String, Row> rows = method.neighbours(lines);
    Row frames = Row.of(Lagrange.FRAMES);
    Row arrived = Row.of(method.moments().row());
    context
        .bind(method.firstFrame, Map.of("nodes", rows.get("centre"), "frames", frames))
        .run(Sample.CELLS);
    Row nodes = rows.get("centre");
    Row differenceRow = Row.of(method.differenceRow());
    rows.put("differences", differenceRow);
    differences = context.bind(method.differences, rows);
    gather = layout.gather(nodes, differenceRow, frames, arrived, false);
    differences.run(Sample.CELLS);
    if (overCells) {
      reconstruction = () -> gather.run(Sample.CELLS);
      interpolation = () -> differences.run(Sample.CELLS);
    } else {
      DirectionStages stages =
          new DirectionStages(
              method,
              context,
              Map.of("nodes", nodes, "differences", differenceRow, "frames", frames),
              Sample.CELLS);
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
    collision.run(Sample.CELLS);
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
    differences.run(Sample.CELLS);
    gather.run(Sample.CELLS);
  }
}
