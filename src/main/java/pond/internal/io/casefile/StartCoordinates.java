package pond.internal.io.casefile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import pond.model.Grid;

/**
 * Holds a start file's own x, y and z against the grid. Where axes have equally many cells, nothing
 * else shows that the arrays are transposed.
 */
final class StartCoordinates {
  private static final List<String> NAMES = List.of("x", "y", "z");

  /** Coordinates may be off by this share of a cell, and by the rounding of 32-bit floats. */
  private static final double TOLERANCE = 0.02;

  private static final double ROUNDING = 2e-7;

  private final NpzFile arrays;
  private final Grid grid;

  StartCoordinates(NpzFile arrays, Grid grid) {
    this.arrays = arrays;
    this.grid = grid;
  }

  /**
   * Refuses axes that are swapped or reversed. Other positions only give warnings, since a flow may
   * be moved or rescaled on purpose.
   */
  List<String> check() throws IOException {
    List<String> doubts = new ArrayList<>();
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      if (arrays.names().contains(NAMES.get(axis))) {
        check(axis).ifPresent(doubts::add);
      }
    }
    return doubts;
  }

  private Optional<String> check(int axis) throws IOException {
    String name = NAMES.get(axis);
    List<Long> shape;
    try {
      shape = arrays.shape(name);
    } catch (IOException unreadable) {
      return Optional.of("its " + name + " cannot be checked, as it " + unreadable.getMessage());
    }
    // The lengths along x, y and z, as pond takes them.
    List<Long> lengths = shape.reversed();
    boolean isList = shape.size() == 1;
    if ((!isList && shape.size() != grid.dimensions())
        || lengths.stream().anyMatch(n -> n < 1 || n > Limits.CELLS_PER_AXIS + 1)) {
      return Optional.of("its " + name + " has the shape " + shape + ", which is not this grid's");
    }
    NpyArray array = arrays.read(name, shape);
    int own = isList ? 0 : axis;
    int count = lengths.get(own).intValue();
    IntToDoubleFunction values = line(array, own);
    double span = values.applyAsDouble(count - 1) - values.applyAsDouble(0);
    boolean skewed = false;
    for (int other = 0; other < lengths.size(); other++) {
      double across = line(array, other).applyAsDouble(lengths.get(other).intValue() - 1);
      double drift = Math.abs(across - values.applyAsDouble(0));
      if (other != own && drift > 0 && Math.abs(span) <= TOLERANCE * drift) {
        throw transposed(name, other);
      }
      skewed |= other != own && drift > slack(axis, across);
    }
    if (span < 0) {
      throw new IOException(
          ("its " + name + " falls where the grid's rises, so the flow would be mirrored; reverse")
              + (" every array along " + name + " with numpy.flip"));
    }
    if (!skewed && fits(values, count, axis)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "it was made for another grid: its %s has %d values from %.6g to %.6g, which are not"
                + " this grid's %d cell centres from %.6g to %.6g; the arrays are taken cell by"
                + " cell, without interpolation",
            name,
            count,
            values.applyAsDouble(0),
            values.applyAsDouble(count - 1),
            grid.cells(axis),
            grid.centre(axis, 0),
            grid.centre(axis, grid.cells(axis) - 1)));
  }

  /** Whether the values are the cells' centres, or the faces around them. */
  private boolean fits(IntToDoubleFunction values, int count, int axis) {
    int cells = grid.cells(axis);
    if (count == cells + 1) {
      return fits(i -> (values.applyAsDouble(i) + values.applyAsDouble(i + 1)) / 2, cells, axis);
    }
    boolean fits = count == cells;
    for (int i = 0; fits && i < cells; i++) {
      double centre = grid.centre(axis, i);
      fits = Math.abs(values.applyAsDouble(i) - centre) <= slack(axis, centre);
    }
    return fits;
  }

  private double slack(int axis, double coordinate) {
    return TOLERANCE * grid.width(axis, grid.cellAt(axis, coordinate))
        + ROUNDING * Math.abs(coordinate);
  }

  private IOException transposed(String name, int along) {
    String mend =
        grid.dimensions() == 2
            ? "(ny, nx); transpose every array with .T, or use X, Y = numpy.meshgrid(x, y)"
                + " without indexing=\"ij\""
            : "(nz, ny, nx); transpose every array to that order, or use"
                + " Z, Y, X = numpy.meshgrid(z, y, x, indexing=\"ij\")";
    return new IOException(
        ("its " + name + " varies along the index that stands for " + NAMES.get(along))
            + (", so its axes are swapped: arrays must be shaped " + mend));
  }

  private static IntToDoubleFunction line(NpyArray array, int axis) {
    return n -> array.at(axis == 0 ? n : 0, axis == 1 ? n : 0, axis == 2 ? n : 0);
  }
}
