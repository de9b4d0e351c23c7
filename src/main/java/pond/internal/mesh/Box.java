package pond.internal.mesh;

import pond.model.Grid;

/** A box of cells, by their indices in the whole grid; lower ends are included, upper ones not. */
public record Box(int x0, int x1, int y0, int y1, int z0, int z1) {
  public static Box of(Grid grid) {
    return new Box(0, grid.cells(0), 0, grid.cells(1), 0, grid.cells(2));
  }

  public int from(int axis) {
    return axis == 0 ? x0 : axis == 1 ? y0 : z0;
  }

  public int to(int axis) {
    return axis == 0 ? x1 : axis == 1 ? y1 : z1;
  }

  public int size(int axis) {
    return to(axis) - from(axis);
  }

  public long cells() {
    return (long) size(0) * size(1) * size(2);
  }

  /** The number of rows along x. */
  public int rows() {
    return Math.multiplyExact(size(1), size(2));
  }

  /** The number of row {@code (j, k)}, counted from zero with j running fastest. */
  public int rowNumber(int j, int k) {
    return (k - z0) * size(1) + (j - y0);
  }

  public int rowJ(int number) {
    return y0 + number % size(1);
  }

  public int rowK(int number) {
    return z0 + number / size(1);
  }

  public boolean isEmpty() {
    return x1 <= x0 || y1 <= y0 || z1 <= z0;
  }

  public boolean contains(int i, int j, int k) {
    return i >= x0 && i < x1 && j >= y0 && j < y1 && k >= z0 && k < z1;
  }

  /** This box with another range along one axis. */
  public Box with(int axis, int from, int to) {
    return switch (axis) {
      case 0 -> new Box(from, to, y0, y1, z0, z1);
      case 1 -> new Box(x0, x1, from, to, z0, z1);
      default -> new Box(x0, x1, y0, y1, from, to);
    };
  }

  /** This box with a margin at both ends of its first axes. */
  public Box grown(int axes, int margin) {
    Box box = this;
    for (int axis = 0; axis < axes; axis++) {
      box = box.with(axis, from(axis) - margin, to(axis) + margin);
    }
    return box;
  }

  public Box shifted(int dx, int dy, int dz) {
    return (dx | dy | dz) == 0
        ? this
        : new Box(x0 + dx, x1 + dx, y0 + dy, y1 + dy, z0 + dz, z1 + dz);
  }

  /** The cells of another level that meet these, so many levels finer; coarser if negative. */
  public Box scaled(int axes, int levels) {
    return new Box(
        first(x0, levels),
        end(x1, levels),
        axes > 1 ? first(y0, levels) : y0,
        axes > 1 ? end(y1, levels) : y1,
        axes > 2 ? first(z0, levels) : z0,
        axes > 2 ? end(z1, levels) : z1);
  }

  /** The outermost layer of cells at one end of an axis. */
  public Box layer(int axis, boolean high) {
    return high ? with(axis, to(axis) - 1, to(axis)) : with(axis, from(axis), from(axis) + 1);
  }

  /** The smallest box that holds both. */
  public Box hull(Box other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    return new Box(
        Math.min(x0, other.x0),
        Math.max(x1, other.x1),
        Math.min(y0, other.y0),
        Math.max(y1, other.y1),
        Math.min(z0, other.z0),
        Math.max(z1, other.z1));
  }

  public boolean meets(Box other) {
    return x0 < other.x1
        && other.x0 < x1
        && y0 < other.y1
        && other.y0 < y1
        && z0 < other.z1
        && other.z0 < z1;
  }

  public Box intersection(Box other) {
    return new Box(
        Math.max(x0, other.x0),
        Math.min(x1, other.x1),
        Math.max(y0, other.y0),
        Math.min(y1, other.y1),
        Math.max(z0, other.z0),
        Math.min(z1, other.z1));
  }

  private static int first(int index, int levels) {
    return levels < 0 ? index >> -levels : index << levels;
  }

  private static int end(int index, int levels) {
    return -first(-index, levels);
  }
}
