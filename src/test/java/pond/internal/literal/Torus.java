package pond.internal.literal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pond.model.Field;
import pond.model.Grid;

/** A grid that is periodic along every axis. Its cells are numbered with x running fastest. */
record Torus(Grid grid) {
  int size() {
    return (int) grid.cellCount();
  }

  <T> List<T> each(IntFunction<T> ofCell) {
    return IntStream.range(0, size()).mapToObj(ofCell).toList();
  }

  int neighbour(int cell, int axis, int offset) {
    int index = index(cell, axis);
    return cell + (Math.floorMod(index + offset, grid.cells(axis)) - index) * stride(axis);
  }

  double sample(Field field, int cell, double time) {
    return field.at(centre(cell, 0), centre(cell, 1), centre(cell, 2), time);
  }

  private double centre(int cell, int axis) {
    return grid.centre(axis, index(cell, axis));
  }

  private int index(int cell, int axis) {
    return cell / stride(axis) % grid.cells(axis);
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : stride(axis - 1) * grid.cells(axis - 1);
  }
}
