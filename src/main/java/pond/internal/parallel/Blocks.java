package pond.internal.parallel;

import java.util.Locale;
import pond.internal.mesh.Box;
import pond.internal.physics.Peers;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Side;

/**
 * A grid cut into a block for each rank, numbered with x running fastest. Along each axis they
 * differ by a cell at most.
 */
final class Blocks {
  /** The neighbour beyond a side that is not periodic. */
  static final int NOBODY = -1;

  private final Case setup;
  private final Box whole;
  private final Cut cut;

  Blocks(Case setup, int count) {
    this.setup = setup;
    whole = Box.of(setup.grid());
    cut = Cut.best(whole, count).orElseThrow(() -> tooMany(count));
  }

  Box of(int rank) {
    Box block = whole;
    for (int axis = 0; axis < 3; axis++) {
      int part = part(rank, axis);
      block = block.with(axis, start(axis, part), start(axis, part + 1));
    }
    return block;
  }

  /** The rank below (-1) or above (+1) another. An axis that is not cut has no neighbours. */
  int neighbour(int rank, int axis, int direction) {
    int parts = cut.parts(axis);
    int part = part(rank, axis);
    int next = part + direction;
    boolean exists = parts > 1 && (isPeriodic(axis) || (next >= 0 && next < parts));
    return exists ? rank + (Math.floorMod(next, parts) - part) * stride(axis) : NOBODY;
  }

  /** The lowest rank with cells of a row. The others follow it. */
  int firstOwner(int j, int k) {
    return partWith(1, j) * stride(1) + partWith(2, k) * stride(2);
  }

  /** The number of ranks that share each row. */
  int ownersOfRow() {
    return cut.x();
  }

  /** The most cells of a row that one rank holds. */
  int widestRow() {
    return Math.ceilDiv(whole.size(0), cut.x());
  }

  /** How many of a block's rows, from a given one on, follow each other in the whole grid too. */
  int rowsInSequence(Box block, int first) {
    return cut.y() == 1 ? block.rows() - first : block.y1() - block.rowJ(first);
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : stride(axis - 1) * cut.parts(axis - 1);
  }

  private int part(int rank, int axis) {
    return rank / stride(axis) % cut.parts(axis);
  }

  private int start(int axis, int part) {
    return (int) ((long) part * whole.size(axis) / cut.parts(axis));
  }

  private int partWith(int axis, int cell) {
    return (int) (((cell + 1L) * cut.parts(axis) - 1) / whole.size(axis));
  }

  private boolean isPeriodic(int axis) {
    return setup.boundary(Side.of(axis, false)).getFirst().type() == Boundary.Type.PERIODIC;
  }

  private JobException tooMany(int count) {
    return new JobException(
        String.format(
            Locale.ROOT,
            "this grid cannot feed %d ranks, as each needs %d cells along every axis that is cut."
                + " Use %d, and threads for the other cores.",
            count,
            Peers.THINNEST,
            Cut.mostRanks(whole, count)));
  }
}
