package pond.internal.solver.mpi;

import static java.lang.Double.longBitsToDouble;

import java.io.IOException;
import java.nio.file.Path;
import pond.internal.mesh.Box;
import pond.internal.mesh.Location;
import pond.internal.mesh.Partition;
import pond.internal.parallel.Communicator;
import pond.internal.parallel.Ranks;
import pond.internal.solver.Clock;
import pond.internal.solver.RefinedFlow;
import pond.internal.solver.Stepper;
import pond.model.DivergedException;

/** A rank that carries out the {@link Leader}'s orders on its blocks. */
final class Follower {
  /** Apart from the tag of the ghost exchange. */
  static final int ROWS_TAG = 3;

  private final Ranks ranks;
  private final Stepper stepper;
  private final RefinedFlow.BlockWriter writer;
  private final Box owned;
  private final RowReader reader;
  private final RowMessage rows;
  private final RowMessage labels = new RowMessage(RowSender.LABEL_LENGTH);
  private final double[] row;

  Follower(Ranks ranks, Partition partition, Stepper stepper, RefinedFlow.BlockWriter writer) {
    this.ranks = ranks;
    this.writer = writer;
    this.stepper = stepper;
    owned = partition.cellsOf(ranks.rank());
    reader = new RowReader(stepper, owned);
    rows = new RowMessage(partition.widestRow());
    row = new double[stepper.setup().grid().cells(0)];
  }

  /** Returns when the job ends. */
  void serve() {
    while (true) {
      switch (Order.next(ranks)) {
        case START -> throw new IllegalStateException("the job has started already");
        case STEP -> step(real(0));
        case RESTORE ->
            stepper.restore(new Clock(real(0), ranks.value(1), real(2), ranks.value(3)));
        case TOTALS -> stepper.totals();
        case FORCES -> stepper.obstacleForces();
        case LOADS -> stepper.loads();
        case SURFACES -> stepper.surfaces();
        case CHANGES -> stepper.changes();
        case ADD_TO_MEANS -> stepper.addToMeans(real(0));
        case PROFILE -> stepper.profile();
        case SEND_ROWS -> sendRows(whole(0), whole(1), whole(2), whole(3));
        case RECEIVE_ROWS -> receiveRows(whole(0), whole(1));
        case SAMPLE_ROW -> blocks().sampleRow(whole(0), whole(1), whole(2));
        case READ_LEAF -> blocks().readLeaf(Location.of(ranks.value(0)));
        case WRITE_LEAF -> blocks().writeLeaf(Location.of(ranks.value(0)), new double[0]);
        case REBUILD -> blocks().rebuild(new long[0], real(0), ranks.value(1));
        case WRITE_BLOCKS -> writeBlocks();
        case END -> {
          return;
        }
      }
    }
  }

  private void step(double until) {
    try {
      stepper.step(until);
    } catch (DivergedException _) {
      // Rank 0 has met the same, and will now ask for the last good state.
    }
  }

  private RefinedFlow blocks() {
    return stepper.refined().orElseThrow();
  }

  private void writeBlocks() {
    try {
      blocks().writeBlocks(Path.of(""), writer);
    } catch (IOException _) {
      // Rank 0 has heard of it, and reports it.
    }
  }

  private void sendRows(int sender, int quantity, int first, int count) {
    boolean mine = sender == ranks.rank();
    for (int n = 0; mine && n < count; n++) {
      reader.read(quantity, owned.rowJ(first + n), owned.rowK(first + n), row);
      rows.put(n, row, owned.x0(), owned.size(0));
    }
    Communicator world = ranks.beginTransfer();
    if (mine) {
      rows.send(world, count, 0, ROWS_TAG);
    }
    ranks.endTransfer();
  }

  private void receiveRows(int receiver, int count) {
    boolean mine = receiver == ranks.rank();
    Communicator world = ranks.beginTransfer();
    if (mine) {
      labels.receive(world, count, 0, ROWS_TAG);
      rows.receive(world, count, 0, ROWS_TAG);
    }
    ranks.endTransfer();
    double[] label = new double[RowSender.LABEL_LENGTH];
    for (int n = 0; mine && n < count; n++) {
      labels.get(n, label, 0, label.length);
      rows.get(n, row, owned.x0(), owned.size(0));
      stepper.writeState((int) label[0], (int) label[1], (int) label[2], row);
    }
  }

  private int whole(int number) {
    return Math.toIntExact(ranks.value(number));
  }

  private double real(int number) {
    return longBitsToDouble(ranks.value(number));
  }
}
