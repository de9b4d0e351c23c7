package pond.internal.stream;

import pond.internal.method.streaming.Twins;
import pond.internal.simd.kernel.KernelProvider;
import pond.internal.simd.kernel.Schedule;

/** Where one thread runs kernels. */
public final class Workbench {
  private static final int MOST_PORTS = 9;
  private static final KernelProvider ONE_CELL = KernelProvider.scalar("a single cell");

  private final Scene scene;
  private final Stopwatch stopwatch;
  private final Findings findings = new Findings();
  private final double[][] ports = new double[MOST_PORTS][];
  private final double[] scratch = Schedule.allocateScratch();

  public Workbench(Scene scene, boolean profile) {
    this.scene = scene;
    stopwatch = new Stopwatch(profile);
  }

  public Scene scene() {
    return scene;
  }

  public Stopwatch stopwatch() {
    return stopwatch;
  }

  public Findings findings() {
    return findings;
  }

  /** Connects a row to a port of the kernels that follow. */
  public Workbench plug(int port, double[] row) {
    ports[port] = row;
    return this;
  }

  /** Connects rows to the first ports. */
  public Workbench plug(double[][] rows) {
    System.arraycopy(rows, 0, ports, 0, rows.length);
    return this;
  }

  /** Runs a kernel on the first cells of its rows. */
  public void run(Twins twins, int count, Phase phase) {
    twins.kernel(scene.provider()).run(ports, scene.parameters().values(), scratch, 0, count);
    stopwatch.lap(phase);
  }

  /** Runs a kernel on one cell, and leaves its neighbours as they are. */
  void runOn(Twins twins, int cell) {
    twins.kernel(ONE_CELL).run(ports, scene.parameters().values(), scratch, cell, cell + 1);
  }
}
