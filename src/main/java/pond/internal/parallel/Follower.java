package pond.internal.parallel;

import static java.lang.Double.longBitsToDouble;

import pond.internal.mesh.Box;
import pond.internal.solver.Clock;
import pond.internal.solver.Stepper;
import pond.model.DivergedException;

/** A rank that carries out the {@link Leader}'s orders on its block. */
final class Follower {
  /** Apart from the tags of a {@link Seam}. */
  static final int ROWS_TAG = 3;

  private final RollCall ranks;
  private final Stepper block;
  private final Box owned;
  private final Sums sums;
  private final Channels channels;
  private final Batch rows;
  private final Batch labels = new Batch(RowSender.LABEL_LENGTH);
  private final double[] row;

  Follower(RollCall ranks, Blocks blocks, Stepper block) {
    this.ranks = ranks;
    this.block = block;
    owned = blocks.of(ranks.rank());
    sums = new Sums(ranks, block);
    channels = new Channels(block, owned);
    rows = new Batch(blocks.widestRow());
    row = new double[block.setup().grid().cells(0)];
  }

  /** Returns when the job ends. */
  void serve() {
    while (true) {
      switch (ranks.nextOrder()) {
        case START -> throw new IllegalStateException("the job has started already");
        case STEP -> step(real(0));
        case RESTORE -> block.restore(new Clock(real(0), ranks.value(1), real(2), ranks.value(3)));
        case TOTALS -> sums.totals();
        case FORCES -> sums.obstacleForces();
        case PROFILE -> sums.profile();
        case SEND_ROWS -> sendRows(whole(0), whole(1), whole(2), whole(3));
        case RECEIVE_ROWS -> receiveRows(whole(0), whole(1));
        case END -> {
          return;
        }
      }
    }
  }

  private void step(double until) {
    try {
      block.step(until);
    } catch (DivergedException _) {
      // Rank 0 has met the same, and will now ask for the last good state.
    }
  }

  private void sendRows(int sender, int channel, int first, int count) {
    boolean mine = sender == ranks.rank();
    for (int n = 0; mine && n < count; n++) {
      channels.read(channel, owned.rowJ(first + n), owned.rowK(first + n), row);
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
      block.writeState((int) label[0], (int) label[1], (int) label[2], row);
    }
  }

  private int whole(int number) {
    return Math.toIntExact(ranks.value(number));
  }

  private double real(int number) {
    return longBitsToDouble(ranks.value(number));
  }
}
