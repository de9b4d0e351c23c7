package pond.internal.solver.mpi;

import java.util.stream.Stream;
import pond.internal.mesh.Box;
import pond.internal.mesh.Partition;
import pond.internal.parallel.Communicator;
import pond.internal.parallel.Ranks;
import pond.internal.solver.Stepper;

/** Takes the rows of a checkpoint from rank 0 to their owners, in messages. */
final class RowSender {
  /** A row's label is its state array, j and k. */
  static final int LABEL_LENGTH = 3;

  private static final int MOST_PARCELS = 32;

  private final Ranks ranks;
  private final Partition partition;
  private final Stepper own;
  private final Parcel[] parcels;

  /** Rows on their way to one rank. Each rank that shares a row has a parcel, within a limit. */
  private final class Parcel {
    private final RowMessage rows = new RowMessage(partition.widestRow());
    private final RowMessage labels = new RowMessage(LABEL_LENGTH);
    private int receiver;
    private int count;

    void add(int owner, double[] label, double[] row) {
      if (owner != receiver || count == Math.min(rows.capacity(), labels.capacity())) {
        send();
        receiver = owner;
      }
      Box block = partition.cellsOf(owner);
      labels.put(count, label, 0, LABEL_LENGTH);
      rows.put(count++, row, block.x0(), block.size(0));
    }

    void send() {
      if (count > 0) {
        Order.RECEIVE_ROWS.give(ranks, receiver, count, 0, 0);
        Communicator world = ranks.beginTransfer();
        labels.send(world, count, receiver, Follower.ROWS_TAG);
        rows.send(world, count, receiver, Follower.ROWS_TAG);
        ranks.endTransfer();
        count = 0;
      }
    }
  }

  RowSender(Ranks ranks, Partition partition, Stepper own) {
    this.ranks = ranks;
    this.partition = partition;
    this.own = own;
    int count = Math.min(partition.x(), MOST_PARCELS);
    parcels = Stream.generate(Parcel::new).limit(count).toArray(Parcel[]::new);
  }

  void write(int array, int j, int k, double[] from) {
    for (int n = 0; n < partition.x(); n++) {
      int owner = partition.rankOf(0, j, k) + n;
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
