package pond.internal.parallel;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Ranks as threads of this JVM, so that all above the native layer is tested without MPI. */
public final class ThreadRanks implements Communicator {
  private static final int MAX_TAG = -1;
  private static final int GATHER_TAG = -2;

  private record Route(int from, int to, int tag) {}

  private final Map<Route, BlockingQueue<long[]>> post;
  private final List<Runnable> receipts = new ArrayList<>();
  private final int rank;
  private final int size;

  private ThreadRanks(Map<Route, BlockingQueue<long[]>> post, int rank, int size) {
    this.post = post;
    this.rank = rank;
    this.size = size;
  }

  /** What each rank returns. */
  public static <T> List<T> run(int size, Function<Communicator, T> work) {
    Map<Route, BlockingQueue<long[]>> post = new ConcurrentHashMap<>();
    List<CompletableFuture<T>> ranks =
        IntStream.range(0, size)
            .mapToObj(
                rank ->
                    CompletableFuture.supplyAsync(
                        () -> work.apply(new ThreadRanks(post, rank, size)),
                        task -> Thread.ofPlatform().daemon().start(task)))
            .toList();
    // A rank that fails strands the others, so its failure must be seen first.
    CompletableFuture<Void> all =
        CompletableFuture.allOf(ranks.toArray(CompletableFuture<?>[]::new));
    ranks.forEach(rank -> rank.handle((_, e) -> e != null && all.completeExceptionally(e)));
    all.join();
    return ranks.stream().map(CompletableFuture::join).toList();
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
    for (long[] theirs : share(values, MAX_TAG)) {
      Arrays.setAll(values, n -> Math.max(values[n], theirs[n]));
    }
  }

  @Override
  public long[] gather(long[] mine) {
    return share(mine, GATHER_TAG).stream().flatMapToLong(Arrays::stream).toArray();
  }

  @Override
  public void send(MemorySegment buffer, int doubles, int to, int tag) {
    queue(rank, to, tag).add(buffer.asSlice(0, 8L * doubles).toArray(ValueLayout.JAVA_LONG));
  }

  @Override
  public void receive(MemorySegment buffer, int doubles, int from, int tag) {
    receipts.add(
        () -> {
          long[] message = take(from, tag);
          assertEquals(doubles, message.length);
          buffer.copyFrom(MemorySegment.ofArray(message));
        });
  }

  @Override
  public void await() {
    receipts.forEach(Runnable::run);
    receipts.clear();
  }

  @Override
  public void close() {
    assertEquals(List.of(), receipts);
  }

  private List<long[]> share(long[] mine, int tag) {
    IntStream.range(0, size).forEach(to -> queue(rank, to, tag).add(mine.clone()));
    return IntStream.range(0, size).mapToObj(from -> take(from, tag)).toList();
  }

  private long[] take(int from, int tag) {
    try {
      long[] message = queue(from, rank, tag).poll(120, SECONDS);
      if (message == null) {
        throw new AssertionError("rank " + rank + " waits in vain for rank " + from);
      }
      return message;
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private BlockingQueue<long[]> queue(int from, int to, int tag) {
    return post.computeIfAbsent(new Route(from, to, tag), _ -> new LinkedBlockingQueue<>());
  }
}
