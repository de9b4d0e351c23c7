package pond.internal.literal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Side;

/**
 * A grid's cells, with layers of ghosts beyond the sides that are not periodic. All are numbered
 * with x running fastest.
 *
 * @param reach the cells on either side of a face that its flux depends on
 */
record Domain(Case setup, int reach) {
  Grid grid() {
    return setup.grid();
  }

  int size() {
    return stride(3);
  }

  <T> List<T> each(IntFunction<T> ofCell) {
    return IntStream.range(0, size()).mapToObj(ofCell).toList();
  }

  /** The cells that are no ghosts. */
  int[] inside() {
    return IntStream.range(0, size()).filter(cell -> isInsideUpTo(cell, 2)).toArray();
  }

  /** Whether a cell lies within the grid along every axis up to this one. */
  boolean isInsideUpTo(int cell, int axis) {
    return IntStream.rangeClosed(0, axis).allMatch(a -> isInsideAlong(cell, a));
  }

  boolean isInsideAlong(int cell, int axis) {
    return index(cell, axis) >= 0 && index(cell, axis) < grid().cells(axis);
  }

  int neighbour(int cell, int axis, int offset) {
    int place = index(cell, axis) + ghosts(axis);
    return cell + (Math.floorMod(place + offset, length(axis)) - place) * stride(axis);
  }

  /** From 0 in the grid's first cell. */
  int index(int cell, int axis) {
    return cell / stride(axis) % length(axis) - ghosts(axis);
  }

  double sample(Field field, int cell, double time) {
    return field.at(centre(cell, 0), centre(cell, 1), centre(cell, 2), time);
  }

  double centre(int cell, int axis) {
    return grid().centre(axis, index(cell, axis));
  }

  int ghosts(int axis) {
    boolean bounded =
        axis < grid().dimensions()
            && setup.boundary(Side.of(axis, false)).getFirst().type() != Boundary.Type.PERIODIC;
    return bounded ? reach : 0;
  }

  private int length(int axis) {
    return grid().cells(axis) + 2 * ghosts(axis);
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : stride(axis - 1) * length(axis - 1);
  }
}
