package pond.internal.stream;

import pond.internal.mesh.Box;

/** A {@link Box} that can be changed, so that a step can cut up tiles without allocating. */
final class Patch {
  private final int[] from = new int[3];
  private final int[] to = new int[3];

  void cover(Box box) {
    for (int axis = 0; axis < 3; axis++) {
      span(axis, box.from(axis), box.to(axis));
    }
  }

  void cover(Patch other) {
    for (int axis = 0; axis < 3; axis++) {
      span(axis, other.from(axis), other.to(axis));
    }
  }

  void span(int axis, int first, int end) {
    from[axis] = first;
    to[axis] = end;
  }

  /** Keeps only this many layers at one end of an axis. */
  void keep(int axis, boolean high, int layers) {
    span(axis, high ? to[axis] - layers : from[axis], high ? to[axis] : from[axis] + layers);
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
