package pond.internal.parallel;

import static pond.internal.mesh.CellArray.HALO;

import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;

/**
 * Where a block meets a neighbour. The layers on either side are cut into runs that lie together in
 * memory: whole rows, or across x the few cells of each slot in each row.
 */
final class Seam {
  private final int neighbour;
  private final int direction;
  private final int runsInRow;
  private final Box inside;
  private final Box outside;
  private final int runs;
  private final Batch outgoing;
  private final Batch incoming;

  /** The seam below (-1) or above (+1) a rank's block, for stores shaped like this one. */
  Seam(Blocks blocks, int rank, int axis, int direction, CellArray like) {
    this.direction = direction;
    neighbour = blocks.neighbour(rank, axis, direction);
    int face = direction < 0 ? blocks.of(rank).from(axis) : blocks.of(rank).to(axis);
    Box below = like.box().with(axis, face - HALO, face);
    Box above = like.box().with(axis, face, face + HALO);
    inside = direction < 0 ? above : below;
    outside = direction < 0 ? below : above;
    runsInRow = axis == 0 ? like.slots() : 1;
    runs = runsInRow * inside.rows();
    int length = axis == 0 ? HALO : like.slots() * inside.size(0);
    outgoing = new Batch(length);
    incoming = new Batch(length);
  }

  /** The number of messages each way, which is the same at both seams of an axis. */
  int batches() {
    return Math.ceilDiv(runs, outgoing.capacity());
  }

  /** Starts to trade a batch. Its tag is its direction, as two ranks may meet at both seams. */
  void post(Communicator world, CellArray store, int batch) {
    int first = batch * outgoing.capacity();
    int count = Math.min(outgoing.capacity(), runs - first);
    incoming.receive(world, count, neighbour, 1 - direction);
    for (int n = 0; n < count; n++) {
      int run = first + n;
      outgoing.put(n, row(store, inside, run), start(store, inside, run), outgoing.length());
    }
    outgoing.send(world, count, neighbour, 1 + direction);
  }

  /** Puts a batch that has arrived into the halo. */
  void unpack(CellArray store, int batch) {
    int first = batch * incoming.capacity();
    for (int run = first; run < Math.min(runs, first + incoming.capacity()); run++) {
      incoming.get(
          run - first, row(store, outside, run), start(store, outside, run), incoming.length());
    }
  }

  private double[] row(CellArray store, Box layers, int run) {
    int number = run / runsInRow;
    return store.row(layers.rowJ(number), layers.rowK(number));
  }

  private int start(CellArray store, Box layers, int run) {
    return store.at(run % runsInRow, layers.x0());
  }
}
