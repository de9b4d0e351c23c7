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
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Mesh;

/**
 * Fills each block's ghosts with the cells that they are: another block's, on this rank or another,
 * or a periodic image. Every ghost comes straight from its owner, so blocks may be thinner than the
 * ghosts are deep. Ghosts beyond the other sides of the grid are left to boundary conditions.
 */
public final class GhostExchange {
  /** Fewer values than this are not worth waking another thread for. */
  private static final int VALUES_IN_TASK = 1 << 13;

  /** A message's own tag, apart from those of any other traffic. */
  private static final int TAG = 1;

  /** Ghosts of one block that are cells of another, which lie a shift lower. */
  private record Transfer(Block from, Block to, Box ghosts, int dx, int dy, int dz) {}

  /**
   * Some rows of a transfer. Blocks go by their number on this rank, and are -1 if elsewhere.
   *
   * @param offset where the rows lie in the message, if there is one
   */
  private record Task(
      Transfer transfer,
      int from,
      int to,
      int firstRow,
      int endRow,
      @Nullable Message message,
      long offset) {}

  /** All that goes to one rank, or comes from it. */
  private static final class Message {
    int length;
    MemorySegment buffer = MemorySegment.NULL;
  }

  private final Mesh mesh;
  private final Ranks ranks;
  private final ThreadPool threads;
  private final int slots;
  private final Map<Block, Integer> numbers = new HashMap<>();
  private final List<Task> copies = new ArrayList<>();
  private final List<Task> packing = new ArrayList<>();
  private final List<Task> unpacking = new ArrayList<>();
  private final Map<Integer, Message> outgoing = new TreeMap<>();
  private final Map<Integer, Message> incoming = new TreeMap<>();
  private final int[] peers;
  private final ThreadPool.Job copy = (_, n) -> run(copies.get(n));
  private final ThreadPool.Job pack = (_, n) -> run(packing.get(n));
  private final ThreadPool.Job unpack = (_, n) -> run(unpacking.get(n));
  private IntFunction<CellArray> arrays = _ -> new CellArray(new Box(0, 0, 0, 0, 0, 0), 0);

  /** For arrays of so many slots, over the part of each block that an operator leaves of a box. */
  public GhostExchange(
      Mesh mesh, Ranks ranks, ThreadPool threads, int slots, UnaryOperator<Box> part) {
    this.mesh = mesh;
    this.ranks = ranks;
    this.threads = threads;
    this.slots = slots;
    List<Block> own = mesh.blocksOf(ranks.rank());
    own.forEach(block -> numbers.put(block, numbers.size()));
    // Both ends of a message list its transfers alike: by the ghosts' block, then as found.
    Set<Block> near =
        new TreeSet<>(
            Comparator.comparingInt((Block b) -> b.cells().z0())
                .thenComparingInt(b -> b.cells().y0())
                .thenComparingInt(b -> b.cells().x0()));
    near.addAll(own);
    own.forEach(
        block -> transfersTo(block, box -> box).forEach(transfer -> near.add(transfer.from())));
    near.forEach(block -> transfersTo(block, part).forEach(this::plan));
    for (Map<Integer, Message> messages : List.of(outgoing, incoming)) {
      messages
          .values()
          .forEach(
              each -> each.buffer = Arena.ofAuto().allocate(ValueLayout.JAVA_DOUBLE, each.length));
    }
    // Both ends of a row are then copied in turn, while it is in the cache.
    copies.sort(
        Comparator.comparingInt(Task::to)
            .thenComparingInt(task -> task.transfer().ghosts().rowK(task.firstRow()))
            .thenComparingInt(task -> task.transfer().ghosts().rowJ(task.firstRow())));
    peers = outgoing.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * Fills the ghosts of the arrays of this rank's blocks, by their number. Every rank calls this.
   */
  public void fill(IntFunction<CellArray> ofBlock) {
    arrays = ofBlock;
    threads.run(packing.size(), pack);
    Communicator world = ranks.beginTransfer();
    for (int peer : peers) {
      Message in = Objects.requireNonNull(incoming.get(peer));
      Message out = Objects.requireNonNull(outgoing.get(peer));
      world.receive(in.buffer, in.length, peer, TAG);
      world.send(out.buffer, out.length, peer, TAG);
    }
    threads.run(copies.size(), copy);
    ranks.endTransfer();
    threads.run(unpacking.size(), unpack);
  }

  private List<Transfer> transfersTo(Block to, UnaryOperator<Box> part) {
    Box wanted = part.apply(to.withGhosts());
    List<Transfer> transfers = new ArrayList<>();
    if (wanted.isEmpty()) {
      return transfers;
    }
    for (int dz : mesh.periods(2, wanted.z0(), wanted.z1())) {
      for (int dy : mesh.periods(1, wanted.y0(), wanted.y1())) {
        for (int dx : mesh.periods(0, wanted.x0(), wanted.x1())) {
          for (Block from : mesh.blocksMeeting(wanted.shifted(-dx, -dy, -dz))) {
            Box image = from.cells().shifted(dx, dy, dz);
            if (!image.equals(to.cells())) {
              transfers.add(new Transfer(from, to, image.intersection(wanted), dx, dy, dz));
            }
          }
        }
      }
    }
    return transfers;
  }

  private void plan(Transfer transfer) {
    int from = numbers.getOrDefault(transfer.from(), -1);
    int to = numbers.getOrDefault(transfer.to(), -1);
    if (from < 0 && to < 0) {
      return;
    }
    Message message = null;
    if (from < 0 || to < 0) {
      int peer = (from < 0 ? transfer.from() : transfer.to()).rank();
      Message in = incoming.computeIfAbsent(peer, _ -> new Message());
      Message out = outgoing.computeIfAbsent(peer, _ -> new Message());
      message = from < 0 ? in : out;
    }
    Box ghosts = transfer.ghosts();
    int rowsInTask = Math.ceilDiv(VALUES_IN_TASK, slots * (ghosts.size(0) + 8));
    for (int row = 0; row < ghosts.rows(); row += rowsInTask) {
      int end = Math.min(row + rowsInTask, ghosts.rows());
      Task task =
          new Task(transfer, from, to, row, end, message, message == null ? 0 : message.length);
      (message == null ? copies : from < 0 ? unpacking : packing).add(task);
      if (message != null) {
        message.length = Math.addExact(message.length, (end - row) * slots * ghosts.size(0));
      }
    }
  }

  private void run(Task task) {
    Transfer transfer = task.transfer();
    Box ghosts = transfer.ghosts();
    int count = ghosts.size(0);
    CellArray from = arrays.apply(task.from() < 0 ? task.to() : task.from());
    CellArray to = arrays.apply(task.to() < 0 ? task.from() : task.to());
    Message message = task.message();
    long offset = task.offset() * Double.BYTES;
    for (int row = task.firstRow(); row < task.endRow(); row++) {
      int j = ghosts.rowJ(row);
      int k = ghosts.rowK(row);
      double[] source =
          task.from() < 0 ? to.row(j, k) : from.row(j - transfer.dy(), k - transfer.dz());
      double[] target = task.to() < 0 ? source : to.row(j, k);
      for (int slot = 0; slot < slots; slot++, offset += (long) count * Double.BYTES) {
        int read = from.at(slot, ghosts.x0() - transfer.dx());
        int written = to.at(slot, ghosts.x0());
        if (message == null) {
          copy(source, read, target, written, count);
        } else if (task.to() < 0) {
          MemorySegment.copy(source, read, message.buffer, ValueLayout.JAVA_DOUBLE, offset, count);
        } else {
          MemorySegment.copy(
              message.buffer, ValueLayout.JAVA_DOUBLE, offset, target, written, count);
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
}
