import java.util.List;
import java.util.Locale;
import pond.internal.io.casefile.CaseReader;
import pond.internal.mesh.Box;
import pond.internal.method.directions.Batch;
import pond.model.Case;

/**
 * A model, not a measurement, of weak and strong scaling. It takes one core's measured rates, and
 * asks pond's own classes for cuts and message sizes. See docs/mpi.md.
 */
record ScalingModel(int axes, int valuesInCell, double updatesOfNode) {
  private static final int CORES = 64;
  private static final double LATENCY_SECONDS = 2e-6;
  private static final double LINK_BYTES_A_SECOND = 12.5e9;
  private static final double COPY_BYTES_A_SECOND = 10e9;
  private static final double DISK_BYTES_A_SECOND = 1e9;

  /** The order to step, the check for failed cells, the start of the halos, and the next length. */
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
    Domain domain = new Domain(setup, Box.of(setup.grid()));
    return new ScalingModel(domain.axes(), domain.cells().stored(), CORES * mcupsOfCore * 1e6);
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
    Cut blocks = Cut.best(grid, nodes).orElseThrow();
    Cut slabs = axes == 3 ? new Cut(1, 1, nodes) : new Cut(1, nodes, 1);
    double ideal = grid.cells() / (nodes * updatesOfNode);
    Step step = step(grid, blocks);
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
        slabs.fits(grid) ? percent(ideal / step(grid, slabs).seconds()) : "too thin",
        bytes(grid.cells()) / DISK_BYTES_A_SECOND);
  }

  private record Step(double seconds, double bytesSent) {}

  /** The step of the largest block. Nothing overlaps, and halo cells cost as much as its own. */
  private Step step(Box grid, Cut cut) {
    Box block = grid;
    for (int axis = 0; axis < axes; axis++) {
      block = block.with(axis, 0, Math.ceilDiv(grid.size(axis), cut.parts(axis)));
    }
    double treeDepth = Math.ceil(Math.log(cut.x() * cut.y() * cut.z()) / Math.log(2));
    double seconds =
        block.cells() / updatesOfNode + REDUCTIONS_IN_STEP * treeDepth * LATENCY_SECONDS;
    double sent = 0;
    for (int axis = 0; axis < axes; axis++) {
      if (cut.parts(axis) > 1) {
        long seam = block.grown(axes, HALO).with(axis, 0, HALO).cells();
        double both = 2 * bytes(seam);
        double packAndUnpack = 2 * both * (axis == 0 ? Cut.COST_ACROSS_ROWS : 1);
        sent += both;
        seconds +=
            2 * seam / updatesOfNode
                + packAndUnpack / COPY_BYTES_A_SECOND
                + both / LINK_BYTES_A_SECOND
                + Math.ceil(bytes(seam) / Batch.BYTES) * LATENCY_SECONDS;
      }
    }
    return new Step(seconds, sent);
  }

  private double bytes(long cells) {
    return (double) cells * valuesInCell * Double.BYTES;
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
