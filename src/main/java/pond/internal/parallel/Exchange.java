package pond.internal.parallel;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Mesh;
import pond.internal.mesh.Resampler;

/**
 * Carries out a list of transfers as often as asked, with one message to each rank. Values change
 * their level where they come from, so that the cells around them are at hand.
 */
public final class Exchange {
  /** Fewer values than this are not worth waking another thread for. */
  private static final int VALUES_IN_TASK = 1 << 13;

  /** A message's own tag, apart from those of any other traffic. */
  private static final int TAG = 1;

  /**
   * A part of a transfer. Blocks go by their number on this rank, and are -1 if elsewhere.
   *
   * @param offset where the cells lie in the message, if there is one
   */
  private record Task(
      Transfer transfer, Box cells, int from, int to, @Nullable Message message, long offset) {}

  /** All that goes to one rank, or comes from it. */
  private static final class Message {
    int length;
    MemorySegment buffer = MemorySegment.NULL;
  }

  private final Ranks ranks;
  private final ThreadPool threads;
  private final int slots;
  private final Resampler resampler;
  private final List<Task> copies = new ArrayList<>();
  private final List<Task> packing = new ArrayList<>();
  private final List<Task> unpacking = new ArrayList<>();
  private final Map<Integer, Message> outgoing = new TreeMap<>();
  private final Map<Integer, Message> incoming = new TreeMap<>();
  private final int[] peers;

  /** Where each thread's turn begins among the copies, and where the last ends. */
  private final int[] groups;

  private final ThreadPool.Job copy = this::copyGroup;
  private final ThreadPool.Job pack = (_, n) -> pack(packing.get(n));
  private final ThreadPool.Job unpack = (_, n) -> unpack(unpacking.get(n));
  private IntFunction<CellArray> sources = _ -> CellArray.EMPTY;
  private IntFunction<CellArray> targets = sources;

  /** For arrays of so many slots. */
  public Exchange(
      Mesh source,
      Mesh target,
      List<Transfer> transfers,
      Ranks ranks,
      ThreadPool threads,
      int slots,
      Resampler resampler) {
    this.ranks = ranks;
    this.threads = threads;
    this.slots = slots;
    this.resampler = resampler;
    Map<Block, Integer> from = numbers(source);
    Map<Block, Integer> to = source.equals(target) ? from : numbers(target);
    for (Transfer transfer : transfers) {
      plan(transfer, from.getOrDefault(transfer.from(), -1), to.getOrDefault(transfer.to(), -1));
    }
    for (Map<Integer, Message> messages : List.of(outgoing, incoming)) {
      messages
          .values()
          .forEach(
              each -> each.buffer = Arena.ofAuto().allocate(ValueLayout.JAVA_DOUBLE, each.length));
    }
    // Both ends of a row are then copied in turn, while it is in the cache.
    if (target.levels() == 0) {
      copies.sort(
          Comparator.comparingInt(Task::to)
              .thenComparingInt(task -> task.cells().z0())
              .thenComparingInt(task -> task.cells().y0()));
    }
    IntStream.Builder starts = IntStream.builder();
    long values = 0;
    for (int n = 0; n < copies.size(); n++) {
      // Two threads at one small block would fight over its cache lines.
      boolean isSameBlock =
          target.levels() > 0 && n > 0 && copies.get(n).to() == copies.get(n - 1).to();
      if (n == 0 || values >= (isSameBlock ? 8L : 1L) * VALUES_IN_TASK / 2) {
        starts.add(n);
        values = 0;
      }
      values += (long) slots * copies.get(n).cells().rows() * (copies.get(n).cells().size(0) + 8);
    }
    groups = starts.add(copies.size()).build().toArray();
    peers = outgoing.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * Takes the arrays of this rank's blocks, by their number in each mesh. Every rank calls this.
   */
  public void run(IntFunction<CellArray> from, IntFunction<CellArray> to) {
    sources = from;
    targets = to;
    threads.run(packing.size(), pack);
    Communicator world = ranks.beginTransfer();
    for (int peer : peers) {
      Message in = Objects.requireNonNull(incoming.get(peer));
      Message out = Objects.requireNonNull(outgoing.get(peer));
      world.receive(in.buffer, in.length, peer, TAG);
      world.send(out.buffer, out.length, peer, TAG);
    }
    threads.run(groups.length - 1, copy);
    ranks.endTransfer();
    threads.run(unpacking.size(), unpack);
  }

  private Map<Block, Integer> numbers(Mesh mesh) {
    Map<Block, Integer> numbers = new HashMap<>();
    mesh.blocksOf(ranks.rank()).forEach(block -> numbers.put(block, numbers.size()));
    return numbers;
  }

  private void plan(Transfer transfer, int from, int to) {
    Message message = null;
    if (from < 0 || to < 0) {
      int peer = (from < 0 ? transfer.from() : transfer.to()).rank();
      Message in = incoming.computeIfAbsent(peer, _ -> new Message());
      Message out = outgoing.computeIfAbsent(peer, _ -> new Message());
      message = from < 0 ? in : out;
    }
    Box all = transfer.cells();
    int axis = all.size(2) > all.size(1) ? 2 : 1;
    int layers =
        2 * Math.ceilDiv(VALUES_IN_TASK / 2, slots * (all.size(0) + 8) * all.size(3 - axis));
    for (int first = all.from(axis); first < all.to(axis); first += layers) {
      Box cells = all.with(axis, first, Math.min(first + layers, all.to(axis)));
      Task task =
          new Task(transfer, cells, from, to, message, message == null ? 0 : message.length);
      (message == null ? copies : from < 0 ? unpacking : packing).add(task);
      if (message != null) {
        message.length = Math.toIntExact(message.length + cells.cells() * slots);
      }
    }
  }

  private void copyGroup(int thread, int group) {
    for (int n = groups[group]; n < groups[group + 1]; n++) {
      copy(copies.get(n));
    }
  }

  private void copy(Task task) {
    Transfer transfer = task.transfer();
    CellArray from = sources.apply(task.from());
    CellArray to = targets.apply(task.to());
    if (transfer.from().level() != transfer.to().level()) {
      resample(task, to);
      return;
    }
    Box cells = task.cells();
    int count = cells.size(0);
    int firstRead = from.at(0, cells.x0() - transfer.dx());
    int firstWritten = to.at(0, cells.x0());
    for (int k = cells.z0(); k < cells.z1(); k++) {
      for (int j = cells.y0(); j < cells.y1(); j++) {
        double[] source = from.row(j - transfer.dy(), k - transfer.dz());
        double[] target = to.row(j, k);
        for (int slot = 0; slot < slots; slot++) {
          copy(
              source,
              firstRead + slot * from.stride(),
              target,
              firstWritten + slot * to.stride(),
              count);
        }
      }
    }
  }

  /** Ghosts across x come in runs too short to repay a call. */
  private static void copy(double[] source, int read, double[] target, int written, int count) {
    if (count == 3) {
      target[written] = source[read];
      target[written + 1] = source[read + 1];
      target[written + 2] = source[read + 2];
    } else {
      System.arraycopy(source, read, target, written, count);
    }
  }

  private void resample(Task task, CellArray into) {
    Transfer t = task.transfer();
    resampler.resample(
        t.from(),
        sources.apply(task.from()),
        t.to().level(),
        task.cells().shifted(-t.dx(), -t.dy(), -t.dz()),
        into.shifted(-t.dx(), -t.dy(), -t.dz()));
  }

  private void pack(Task task) {
    Transfer t = task.transfer();
    if (t.from().level() == t.to().level()) {
      move(task, sources.apply(task.from()), t.dx(), t.dy(), t.dz());
    } else {
      CellArray resampled = new CellArray(task.cells(), slots);
      resample(task, resampled);
      move(task, resampled, 0, 0, 0);
    }
  }

  private void unpack(Task task) {
    move(task, targets.apply(task.to()), 0, 0, 0);
  }

  /** Between the task's message and an array whose indices are a shift lower. */
  private void move(Task task, CellArray array, int dx, int dy, int dz) {
    MemorySegment buffer = Objects.requireNonNull(task.message()).buffer;
    Box cells = task.cells();
    int count = cells.size(0);
    long offset = task.offset() * Double.BYTES;
    for (int row = 0; row < cells.rows(); row++) {
      double[] values = array.row(cells.rowJ(row) - dy, cells.rowK(row) - dz);
      for (int slot = 0; slot < slots; slot++, offset += (long) count * Double.BYTES) {
        int at = array.at(slot, cells.x0() - dx);
        if (task.to() < 0) {
          MemorySegment.copy(values, at, buffer, ValueLayout.JAVA_DOUBLE, offset, count);
        } else {
          MemorySegment.copy(buffer, ValueLayout.JAVA_DOUBLE, offset, values, at, count);
        }
      }
    }
  }
}
