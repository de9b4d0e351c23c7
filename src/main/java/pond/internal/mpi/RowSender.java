package pond.internal.mpi;

import pond.internal.grid.Box;
import pond.internal.solver.Stepper;

/** Takes the rows of a checkpoint from rank 0 to their owners, in batches. */
final class RowSender {
  /** A row's label is its state array, j and k. */
  static final int LABEL_LENGTH = 3;

  private final RollCall ranks;
  private final Slabs slabs;
  private final Stepper own;
  private final Batch rows;
  private final Batch labels = new Batch(LABEL_LENGTH);
  private int receiver;
  private int count;

  RowSender(RollCall ranks, Slabs slabs, Stepper own) {
    this.ranks = ranks;
    this.slabs = slabs;
    this.own = own;
    rows = new Batch(slabs.widestRow());
  }

  void write(int array, int j, int k, double[] from) {
    for (int owner = slabs.firstOwner(j, k); owner <= slabs.lastOwner(j, k); owner++) {
      if (owner == 0) {
        own.writeState(array, j, k, from);
        continue;
      }
      if (owner != receiver || count == Math.min(rows.capacity(), labels.capacity())) {
        flush();
        receiver = owner;
      }
      Box slab = slabs.of(owner);
      labels.put(count, new double[] {array, j, k}, 0, LABEL_LENGTH);
      rows.put(count++, from, slab.x0(), slab.size(0));
    }
  }

  void flush() {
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
