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
    return new Box(x0 + dx, x1 + dx, y0 + dy, y1 + dy, z0 + dz, z1 + dz);
  }

  public Box intersection(Box other) {
    Box box = this;
    for (int axis = 0; axis < 3; axis++) {
      box =
          box.with(
              axis, Math.max(from(axis), other.from(axis)), Math.min(to(axis), other.to(axis)));
    }
    return box;
  }
}
