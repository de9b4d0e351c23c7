package pond.internal.solver;

import pond.internal.mesh.Box;
import pond.internal.simd.kernel.Row;

/** A {@link Box} that can be changed, so that a step can cut it up without allocating. */
final class Tile {
  /** With its ghosts, a tile must fit a row. */
  static final int WIDEST = Row.CAPACITY - 8;

  private final int[] from = new int[3];
  private final int[] to = new int[3];

  void cover(Box box) {
    for (int axis = 0; axis < 3; axis++) {
      span(axis, box.from(axis), box.to(axis));
    }
  }

  void cover(Tile other) {
    System.arraycopy(other.from, 0, from, 0, 3);
    System.arraycopy(other.to, 0, to, 0, 3);
  }

  void span(int axis, int first, int end) {
    from[axis] = first;
    to[axis] = end;
  }

  /** Keeps only this many layers at one end of an axis. */
  void keep(int axis, boolean high, int layers) {
    span(axis, high ? to[axis] - layers : from[axis], high ? to[axis] : from[axis] + layers);
  }

  Box box() {
    return new Box(from[0], to[0], from[1], to[1], from[2], to[2]);
  }

  int from(int axis) {
    return from[axis];
  }

  int to(int axis) {
    return to[axis];
  }

  int size(int axis) {
    return to[axis] - from[axis];
  }

  /** The index of the outermost layer at one end of an axis. */
  int end(int axis, boolean high) {
    return high ? to[axis] - 1 : from[axis];
  }
}
