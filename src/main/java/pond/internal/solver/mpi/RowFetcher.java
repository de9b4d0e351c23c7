package pond.internal.solver.mpi;

import java.util.ArrayList;
import java.util.List;
import pond.internal.mesh.Box;
import pond.internal.mesh.Partition;
import pond.internal.parallel.Ranks;

/**
 * Brings rows to rank 0. It reads ahead in each quantity, the further the longer a reader goes on
 * in order, so that a writer gets full messages and a probe only what it asks for.
 */
final class RowFetcher {
  private static final long MOST_BYTES = 32 << 20;

  private final Ranks ranks;
  private final Partition partition;
  private final RowReader own;
  private final int mostWindows;
  private final List<Window> windows = new ArrayList<>();

  /** Rows of one quantity from one rank, numbered as in that rank's block. */
  private final class Window {
    private final RowMessage message = new RowMessage(partition.widestRow());
    private int quantity = -1;
    private int owner;
    private int first;
    private int count;

    void moveTo(int wantedQuantity, int wantedOwner, int row) {
      boolean same = quantity == wantedQuantity && owner == wantedOwner;
      if (same && row >= first && row < first + count) {
        return;
      }
      boolean goesOn = same && row >= first && row < first + count + message.capacity();
      int ahead = goesOn ? Math.min(4 * count, message.capacity()) : 1;
      quantity = wantedQuantity;
      owner = wantedOwner;
      first = row;
      count = Math.min(ahead, partition.rowsInSequence(partition.cellsOf(owner), row));
      Order.SEND_ROWS.give(ranks, owner, quantity, first, count);
      message.receive(ranks.beginTransfer(), count, owner, Follower.ROWS_TAG);
      ranks.endTransfer();
    }
  }

  RowFetcher(Ranks ranks, Partition partition, RowReader own) {
    this.ranks = ranks;
    this.partition = partition;
    this.own = own;
    long windowBytes = Math.max(RowMessage.BYTES, (long) Double.BYTES * partition.widestRow());
    mostWindows = (int) Math.max(1, MOST_BYTES / windowBytes);
  }

  void read(int quantity, int j, int k, double[] into) {
    for (int n = 0; n < partition.x(); n++) {
      int owner = partition.rankOf(0, j, k) + n;
      if (owner == 0) {
        own.read(quantity, j, k, into);
        continue;
      }
      Box block = partition.cellsOf(owner);
      Window window = window(quantity * partition.x() + n);
      window.moveTo(quantity, owner, block.rowNumber(j, k));
      window.message.get(block.rowNumber(j, k) - window.first, into, block.x0(), block.size(0));
    }
  }

  /** Drops what was read ahead, as the flow is about to change. */
  void forget() {
    for (int n = 0; n < windows.size(); n++) {
      windows.get(n).quantity = -1;
    }
  }

  private Window window(int number) {
    int place = number % mostWindows;
    while (windows.size() <= place) {
      windows.add(new Window());
    }
    return windows.get(place);
  }
}
