package pond.internal.parallel;

import java.lang.foreign.MemorySegment;

/** All that pond needs of MPI. One thread makes every call. Only {@link #gather} may allocate. */
public interface Communicator extends AutoCloseable {
  /** The most values in a {@link #max}. */
  int MOST_AT_ONCE = 8;

  int rank();

  int size();

  /** Replaces each value by the greatest that any rank has in its place. */
  void max(long[] values);

  /** Every rank's values, joined in the order of ranks. */
  long[] gather(long[] mine);

  /** Starts to send the first doubles of a native buffer. */
  void send(MemorySegment buffer, int doubles, int to, int tag);

  /** Starts to receive what a rank sends with this tag. */
  void receive(MemorySegment buffer, int doubles, int from, int tag);

  /** Waits for the transfers that were started. Until then their buffers must be left alone. */
  void await();

  @Override
  void close();

  /** A world of one process, which needs no MPI. */
  final class Alone implements Communicator {
    @Override
    public int rank() {
      return 0;
    }

    @Override
    public int size() {
      return 1;
    }

    @Override
    public void max(long[] values) {}

    @Override
    public long[] gather(long[] mine) {
      return mine;
    }

    @Override
    public void send(MemorySegment buffer, int doubles, int to, int tag) {
      throw new IllegalArgumentException("there is no rank " + to);
    }

    @Override
    public void receive(MemorySegment buffer, int doubles, int from, int tag) {
      throw new IllegalArgumentException("there is no rank " + from);
    }

    @Override
    public void await() {}

    @Override
    public void close() {}
  }
}
