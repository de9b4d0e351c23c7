package pond.internal.parallel;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import pond.internal.parallel.MpiLibrary.Handle;

/**
 * MPI_COMM_WORLD. It calls only functions that return at once, and does its own waiting: MPI's
 * would spin on a core that rank 0 needs for its plots, or that a rank shares with the one it
 * awaits.
 */
final class NativeCommunicator implements Communicator {
  private static final int THREAD_FUNNELED = 1;
  private static final int STATUS_BYTES = 64;
  private static final long SPIN_NANOS = 1_000_000;
  private static final long LONGEST_NAP_NANOS = 1_000_000;

  private final Arena arena = Arena.ofAuto();
  private final MemorySegment answer = arena.allocate(JAVA_INT);
  private final MemorySegment status = arena.allocate(STATUS_BYTES, Long.BYTES);
  private final MemorySegment offered = arena.allocate(JAVA_LONG, MOST_AT_ONCE);
  private final MemorySegment greatest = arena.allocate(JAVA_LONG, MOST_AT_ONCE);
  private final List<MemorySegment> requests = new ArrayList<>();
  private final MethodHandle allReduce;
  private final MethodHandle allGather;
  private final MethodHandle send;
  private final MethodHandle receive;
  private final MethodHandle test;
  private final MethodHandle finish;
  private final long world;
  private final long doubleType;
  private final long longType;
  private final long maximum;
  private final int rank;
  private final int size;
  private int pending;

  NativeCommunicator(MpiLibrary library) {

    allReduce = library.function("MPI_Iallreduce", "ppihhhp");
    allGather = library.function("MPI_Iallgatherv", "pihppphhp");
    send = library.function("MPI_Isend", "pihiihp");
    receive = library.function("MPI_Irecv", "pihiihp");
    test = library.function("MPI_Test", "ppp");
    finish = library.function("MPI_Finalize", "");
    world = library.handle(Handle.WORLD);
    doubleType = library.handle(Handle.DOUBLE);
    longType = library.handle(Handle.LONG);
    maximum = library.handle(Handle.MAX);
    int threadLevel;
    try {
      library.function("MPI_Initialized", "p").invokeExact(answer);
      if (answer.get(JAVA_INT, 0) == 0) {
        library
            .function("MPI_Init_thread", "ppip")
            .invokeExact(NULL, NULL, THREAD_FUNNELED, answer);
      } else {
        library.function("MPI_Query_thread", "p").invokeExact(answer);
      }
      threadLevel = answer.get(JAVA_INT, 0);
      library.function("MPI_Comm_rank", "hp").invokeExact(world, answer);
      rank = answer.get(JAVA_INT, 0);
      library.function("MPI_Comm_size", "hp").invokeExact(world, answer);
      size = answer.get(JAVA_INT, 0);
    } catch (Throwable e) {
      throw failed(e);
    }
    if (threadLevel < THREAD_FUNNELED) {
      close();
      throw new JobException(
          (library.name() + " grants only MPI_THREAD_SINGLE, but a JVM always has several threads.")
              + " Set POND_MPI to a library that supports MPI_THREAD_FUNNELED.");
    }
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void max(long[] values) {
    MemorySegment.copy(values, 0, offered, JAVA_LONG, 0, values.length);
    try {
      allReduce.invokeExact(offered, greatest, values.length, longType, maximum, world, request());
    } catch (Throwable e) {
      throw failed(e);
    }
    await();
    MemorySegment.copy(greatest, JAVA_LONG, 0, values, 0, values.length);
  }

  @Override
  public long[] gather(long[] mine) {
    int[] ones = new int[size];
    Arrays.fill(ones, 1);
    long[] lengths = gather(new long[] {mine.length}, ones);
    return gather(mine, Arrays.stream(lengths).mapToInt(Math::toIntExact).toArray());
  }

  private long[] gather(long[] mine, int[] lengths) {
    int[] starts = new int[size + 1];
    for (int n = 0; n < size; n++) {
      starts[n + 1] = Math.addExact(starts[n], lengths[n]);
    }
    try (Arena scratch = Arena.ofConfined()) {
      MemorySegment all = scratch.allocate(JAVA_LONG, starts[size]);
      allGather.invokeExact(
          scratch.allocateFrom(JAVA_LONG, mine),
          mine.length,
          longType,
          all,
          scratch.allocateFrom(JAVA_INT, lengths),
          scratch.allocateFrom(JAVA_INT, starts),
          longType,
          world,
          request());
      await();
      return all.toArray(JAVA_LONG);
    } catch (Throwable e) {
      throw failed(e);
    }
  }

  @Override
  public void send(MemorySegment buffer, int doubles, int to, int tag) {
    start(send, buffer, doubles, to, tag);
  }

  @Override
  public void receive(MemorySegment buffer, int doubles, int from, int tag) {
    start(receive, buffer, doubles, from, tag);
  }

  @Override
  @SuppressWarnings("ThreadPriorityCheck") // Yielding only helps ranks that share a core.
  public void await() {
    long start = System.nanoTime();
    for (; pending > 0; pending--) {
      while (!isDone(requests.get(pending - 1))) {
        long waited = System.nanoTime() - start;
        if (waited < SPIN_NANOS) {
          Thread.yield();
        } else {
          // A nap then adds only a small share to the wait.
          LockSupport.parkNanos(Math.min(waited / 64, LONGEST_NAP_NANOS));
        }
      }
    }
  }

  @Override
  public void close() {
    try {
      finish.invokeExact();
    } catch (Throwable e) {
      throw failed(e);
    }
  }

  private void start(MethodHandle transfer, MemorySegment buffer, int doubles, int peer, int tag) {
    try {
      transfer.invokeExact(buffer, doubles, doubleType, peer, tag, world, request());
    } catch (Throwable e) {
      throw failed(e);
    }
  }

  private boolean isDone(MemorySegment request) {
    try {
      test.invokeExact(request, answer, status);
    } catch (Throwable e) {
      throw failed(e);
    }
    return answer.get(JAVA_INT, 0) != 0;
  }

  private MemorySegment request() {
    if (pending == requests.size()) {
      requests.add(arena.allocate(JAVA_LONG));
    }
    return requests.get(pending++);
  }

  private static RuntimeException failed(Throwable cause) {
    if (cause instanceof Error error) {
      throw error;
    }
    return new IllegalStateException("a call to MPI failed", cause);
  }
}
