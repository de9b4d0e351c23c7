import java.util.List;
import java.util.Locale;
import pond.internal.io.casefile.CaseReader;
import pond.internal.mesh.Box;
import pond.internal.mesh.Partition;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.StreamingMethod;
import pond.model.Case;

/**
 * A model, not a measurement, of weak and strong scaling. It takes one core's measured rates, and
 * asks pond's own classes for cuts and message sizes. See docs/mpi.md.
 */
record ScalingModel(int axes, int ghosts, int valuesInCell, double updatesOfNode) {
  private static final int CORES = 64;
  private static final double LATENCY_SECONDS = 2e-6;
  private static final double LINK_BYTES_A_SECOND = 12.5e9;
  private static final double COPY_BYTES_A_SECOND = 10e9;
  private static final double DISK_BYTES_A_SECOND = 1e9;

  /**
   * The order to step, the check for failed cells, the start of the exchange, and the next length.
   */
  private static final int REDUCTIONS_IN_STEP = 4;

  private static final int[] NODES = {10, 100, 1000};

  static void main(String[] rates) {
    if (rates.length != 2) {
      System.err.println("Give one core's million cell updates a second, in 2-D and in 3-D.");
      System.exit(2);
    }
    ScalingModel plane = of("vortex", Double.parseDouble(rates[0]));
    ScalingModel space = of("taylor-green", Double.parseDouble(rates[1]));
    System.out.printf(
        "Modelled from %s MCUPS a core and %d values a cell in 2-D, and %s and %d in 3-D.%n%n",
        rates[0], plane.valuesInCell, rates[1], space.valuesInCell);
    System.out.println(
        "| Scaling | Nodes | Grid | Blocks | Sent by a rank, MB | Step, ms"
            + " | Efficiency | With slabs | Checkpoint, s |");
    System.out.println("|---|--:|---|---|--:|--:|--:|--:|--:|");
    plane.printRows(8192, 32768);
    space.printRows(400, 1024);
  }

  private static ScalingModel of(String builtIn, double mcupsOfCore) {
    Case setup = CaseReader.readBuiltIn(builtIn, List.of()).setup();
    StreamingMethod method = StreamingMethod.of(Model.of(setup));
    return new ScalingModel(
        setup.grid().dimensions(),
        method.ghosts(),
        method.cells().stored(),
        CORES * mcupsOfCore * 1e6);
  }

  private void printRows(int sideForOneNode, int fixedSide) {
    for (int nodes : NODES) {
      printRow("Weak", nodes, (int) Math.round(sideForOneNode * Math.pow(nodes, 1.0 / axes)));
    }
    for (int nodes : NODES) {
      printRow("Strong", nodes, fixedSide);
    }
  }

  private void printRow(String scaling, int nodes, int side) {
    Box grid = new Box(0, side, 0, side, 0, axes == 3 ? side : 1);
    Partition blocks = Partition.best(grid, nodes).orElseThrow();
    Partition slabs =
        axes == 3 ? new Partition(grid, 1, 1, nodes) : new Partition(grid, 1, nodes, 1);
    double ideal = grid.cells() / (nodes * updatesOfNode);
    Step step = step(blocks);
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d%s | %s | %.1f | %.1f | %s | %s | %.0f |%n",
        scaling,
        nodes,
        side,
        axes == 3 ? "³" : "²",
        blocks.x() + " x " + blocks.y() + (axes == 3 ? " x " + blocks.z() : ""),
        step.bytesSent() / 1e6,
        step.seconds() * 1e3,
        percent(ideal / step.seconds()),
        slabs.fits() ? percent(ideal / step(slabs).seconds()) : "too thin",
        bytes(grid.cells()) / DISK_BYTES_A_SECOND);
  }

  private record Step(double seconds, double bytesSent) {}

  /**
   * The step of the largest block in a periodic grid. Nothing overlaps, and the ghosts from other
   * ranks cost as much as its own cells. Its messages travel together, and share the link.
   */
  private Step step(Partition partition) {
    Box block = partition.grid();
    for (int axis = 0; axis < axes; axis++) {
      block = block.with(axis, 0, Math.ceilDiv(block.size(axis), partition.parts(axis)));
    }
    Box withGhosts = block.grown(axes, ghosts);
    Box local = withGhosts;
    for (int axis = 0; axis < axes; axis++) {
      local = partition.parts(axis) > 1 ? local.with(axis, 0, block.size(axis)) : local;
    }
    long remote = withGhosts.cells() - local.cells();
    long acrossRows = partition.x() > 1 ? withGhosts.with(0, 0, 2 * ghosts).cells() : 0;
    double packAndUnpack = 2 * bytes(remote + (Partition.COST_ACROSS_ROWS - 1) * acrossRows);
    double treeDepth =
        Math.ceil(Math.log(partition.x() * partition.y() * partition.z()) / Math.log(2));
    double seconds =
        (block.cells() + remote) / updatesOfNode
            + packAndUnpack / COPY_BYTES_A_SECOND
            + bytes(remote) / LINK_BYTES_A_SECOND
            + (1 + REDUCTIONS_IN_STEP * treeDepth) * LATENCY_SECONDS;
    return new Step(seconds, bytes(remote));
  }

  private double bytes(long cells) {
    return (double) cells * valuesInCell * Double.BYTES;
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
