package pond.internal.parallel;

import java.util.ArrayList;
import java.util.List;
import pond.internal.mesh.Box;

/**
 * Brings rows to rank 0. It reads ahead in each channel, the further the longer a reader goes on in
 * order, so that a writer gets full batches and a probe only what it asks for.
 */
final class RowFetcher {
  private static final long MOST_BYTES = 32 << 20;

  private final RollCall ranks;
  private final Blocks blocks;
  private final Channels own;
  private final int mostWindows;
  private final List<Window> windows = new ArrayList<>();

  /** Rows of one channel from one rank, numbered as in that rank's block. */
  private final class Window {
    private final Batch batch = new Batch(blocks.widestRow());
    private int channel = -1;
    private int owner;
    private int first;
    private int count;

    void moveTo(int wantedChannel, int wantedOwner, int row) {
      boolean same = channel == wantedChannel && owner == wantedOwner;
      if (same && row >= first && row < first + count) {
        return;
      }
      boolean goesOn = same && row >= first && row < first + count + batch.capacity();
      int ahead = goesOn ? Math.min(4 * count, batch.capacity()) : 1;
      channel = wantedChannel;
      owner = wantedOwner;
      first = row;
      count = Math.min(ahead, blocks.rowsInSequence(blocks.of(owner), row));
      ranks.give(Order.SEND_ROWS, owner, channel, first, count);
      batch.receive(ranks.beginTransfer(), count, owner, Follower.ROWS_TAG);
      ranks.endTransfer();
    }
  }

  RowFetcher(RollCall ranks, Blocks blocks, Channels own) {
    this.ranks = ranks;
    this.blocks = blocks;
    this.own = own;
    long windowBytes = Math.max(Batch.BYTES, (long) Double.BYTES * blocks.widestRow());
    mostWindows = (int) Math.max(1, MOST_BYTES / windowBytes);
  }

  void read(int channel, int j, int k, double[] into) {
    for (int n = 0; n < blocks.ownersOfRow(); n++) {
      int owner = blocks.firstOwner(j, k) + n;
      if (owner == 0) {
        own.read(channel, j, k, into);
        continue;
      }
      Box block = blocks.of(owner);
      Window window = window(channel * blocks.ownersOfRow() + n);
      window.moveTo(channel, owner, block.rowNumber(j, k));
      window.batch.get(block.rowNumber(j, k) - window.first, into, block.x0(), block.size(0));
    }
  }

  /** Drops what was read ahead, as the flow is about to change. */
  void forget() {
    for (int n = 0; n < windows.size(); n++) {
      windows.get(n).channel = -1;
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
