package pond.internal.solver.mpi;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import pond.internal.parallel.Communicator;

/** Runs of doubles, all of one length, that travel as one message of bounded size. */
public final class RowMessage {
  /** Long enough to hide a network's latency, and short enough to stay in a core's cache. */
  public static final int BYTES = 1 << 19;

  private final int length;
  private final int capacity;
  private final MemorySegment buffer;

  RowMessage(int length) {
    this.length = length;
    capacity = Math.max(1, BYTES / Double.BYTES / length);
    buffer = Arena.ofAuto().allocate(JAVA_DOUBLE, (long) capacity * length);
  }

  int length() {
    return length;
  }

  /** The most runs: at least one, however long. */
  int capacity() {
    return capacity;
  }

  /** Fills the start of a run. */
  void put(int run, double[] from, int start, int count) {
    MemorySegment.copy(from, start, buffer, JAVA_DOUBLE, offset(run), count);
  }

  void get(int run, double[] into, int start, int count) {
    MemorySegment.copy(buffer, JAVA_DOUBLE, offset(run), into, start, count);
  }

  void send(Communicator world, int runs, int to, int tag) {
    world.send(buffer, runs * length, to, tag);
  }

  void receive(Communicator world, int runs, int from, int tag) {
    world.receive(buffer, runs * length, from, tag);
  }

  private long offset(int run) {
    return (long) run * length * Double.BYTES;
  }
}
