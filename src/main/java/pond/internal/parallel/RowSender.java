package pond.internal.parallel;

import java.util.stream.Stream;
import pond.internal.mesh.Box;
import pond.internal.solver.Stepper;

/** Takes the rows of a checkpoint from rank 0 to their owners, in batches. */
final class RowSender {
  /** A row's label is its state array, j and k. */
  static final int LABEL_LENGTH = 3;

  private static final int MOST_PARCELS = 32;

  private final RollCall ranks;
  private final Blocks blocks;
  private final Stepper own;
  private final Parcel[] parcels;

  /** Rows on their way to one rank. Each rank that shares a row has a parcel, within a limit. */
  private final class Parcel {
    private final Batch rows = new Batch(blocks.widestRow());
    private final Batch labels = new Batch(LABEL_LENGTH);
    private int receiver;
    private int count;

    void add(int owner, double[] label, double[] row) {
      if (owner != receiver || count == Math.min(rows.capacity(), labels.capacity())) {
        send();
        receiver = owner;
      }
      Box block = blocks.of(owner);
      labels.put(count, label, 0, LABEL_LENGTH);
      rows.put(count++, row, block.x0(), block.size(0));
    }

    void send() {
      if (count > 0) {
        ranks.give(Order.RECEIVE_ROWS, receiver, count, 0, 0);
        Communicator world = ranks.beginTransfer();
        labels.send(world, count, receiver, Follower.ROWS_TAG);
        rows.send(world, count, receiver, Follower.ROWS_TAG);
        ranks.endTransfer();
        count = 0;
      }
    }
  }

  RowSender(RollCall ranks, Blocks blocks, Stepper own) {
    this.ranks = ranks;
    this.blocks = blocks;
    this.own = own;
    int count = Math.min(blocks.ownersOfRow(), MOST_PARCELS);
    parcels = Stream.generate(Parcel::new).limit(count).toArray(Parcel[]::new);
  }

  void write(int array, int j, int k, double[] from) {
    for (int n = 0; n < blocks.ownersOfRow(); n++) {
      int owner = blocks.firstOwner(j, k) + n;
      if (owner == 0) {
        own.writeState(array, j, k, from);
      } else {
        parcels[n % parcels.length].add(owner, new double[] {array, j, k}, from);
      }
    }
  }

  void flush() {
    for (Parcel parcel : parcels) {
      parcel.send();
    }
  }
}
