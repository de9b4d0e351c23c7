package pond.internal.io.checkpoint;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import pond.internal.io.output.BinaryOutput;
import pond.internal.mesh.BlockTree;
import pond.internal.mesh.Location;
import pond.internal.solver.RefinedFlow;
import pond.internal.solver.StateArray;
import pond.internal.solver.Stepper;

/** The cells of a refined flow in a checkpoint: its split nodes, and then leaf after leaf. */
final class LeafFormat {
  private static final String SIGNAL_RATE = "refinement.signal_rate";
  private static final String CELL_UPDATES = "refinement.cell_updates";

  /** Fills a part of an array from the file. */
  @FunctionalInterface
  interface Source {
    void read(double[] into, int from, int to) throws IOException;
  }

  private LeafFormat() {}

  /** A run's progress, with what else the flow needs to go on. */
  static Progress extended(Progress progress, RefinedFlow flow) {
    Map<String, Double> numbers = new HashMap<>(progress.numbers());
    numbers.put(SIGNAL_RATE, flow.signalRate());
    numbers.put(CELL_UPDATES, (double) flow.cellUpdates());
    return new Progress(progress.seconds(), progress.snapshotTimes(), numbers);
  }

  static void writeTree(RefinedFlow flow, BinaryOutput out) throws IOException {
    List<Location> split = flow.mesh().tree().split().stream().sorted().toList();
    out.writeInt(split.size());
    for (Location node : split) {
      out.writeLong(node.code());
    }
  }

  static void writeLeaves(RefinedFlow flow, BinaryOutput out) throws IOException {
    for (Location leaf : flow.mesh().tree().leaves()) {
      out.writeDoubles(flow.readLeaf(leaf));
    }
  }

  /** Arrays go by name, as they do without refinement. */
  static void read(Stepper stepper, Header header, long[] split, Source file)
      throws IOException, CheckpointException {
    RefinedFlow flow = stepper.refined().orElseThrow();
    List<StateArray> wanted = stepper.stateLayout();
    int[] places = CheckpointReader.places(header.layout(), wanted);
    Map<String, Double> numbers = header.progress().numbers();
    flow.rebuild(
        split,
        numbers.getOrDefault(SIGNAL_RATE, 0.0),
        numbers.getOrDefault(CELL_UPDATES, 0.0).longValue());
    BlockTree tree = flow.mesh().tree();
    for (Location leaf : tree.leaves()) {
      ToIntFunction<StateArray> count =
          array -> array.count(tree.cells(leaf), tree.axes(), leaf.level());
      List<double[]> stored = new ArrayList<>();
      for (StateArray array : header.layout()) {
        stored.add(new double[count.applyAsInt(array)]);
        file.read(stored.getLast(), 0, stored.getLast().length);
      }
      DoubleBuffer values = DoubleBuffer.allocate(wanted.stream().mapToInt(count).sum());
      for (int n = 0; n < places.length; n++) {
        values.put(
            places[n] < 0 ? new double[count.applyAsInt(wanted.get(n))] : stored.get(places[n]));
      }
      flow.writeLeaf(leaf, values.array());
    }
  }
}
