package pond.model;

import static pond.model.InvalidCaseException.require;

import java.util.Arrays;

/**
 * A box of equal cells in one, two or three dimensions. Axes 0, 1 and 2 are x, y and z; an axis
 * that the grid lacks has one cell of unit width, centred on zero.
 */
public final class Grid {
  private final int dimensions;
  private final int[] cells = {1, 1, 1};
  private final double[] lower = {-0.5, -0.5, -0.5};
  private final double[] upper = {0.5, 0.5, 0.5};

  private Grid(int[] cells, double[] lower, double[] upper) {
    dimensions = cells.length;
    require(dimensions >= 1 && dimensions <= 3, "grid.cells", "needs one, two or three entries");
    String sameLength = "needs as many entries as cells has: " + dimensions;
    require(lower.length == dimensions, "grid.lower", sameLength);
    require(upper.length == dimensions, "grid.upper", sameLength);
    for (int axis = 0; axis < dimensions; axis++) {
      require(cells[axis] >= 1, "grid.cells", "must be at least 1, not " + cells[axis]);
      require(
          upper[axis] > lower[axis] && Double.isFinite(upper[axis] - lower[axis]),
          "grid.upper",
          "must be finite and exceed lower, but " + lower[axis] + " to " + upper[axis] + " is not");
      this.cells[axis] = cells[axis];
      this.lower[axis] = lower[axis];
      this.upper[axis] = upper[axis];
    }
  }

  /** A grid from its cell counts and corners, with one entry an axis in each. */
  public static Grid of(int[] cells, double[] lower, double[] upper) {
    return new Grid(cells, lower, upper);
  }

  /** The number of axes: 1, 2 or 3. */
  public int dimensions() {
    return dimensions;
  }

  /** The number of cells along an axis. */
  public int cells(int axis) {
    return cells[axis];
  }

  /** The number of cells in the whole grid. */
  public long cellCount() {
    return (long) cells[0] * cells[1] * cells[2];
  }

  /** The low edge of the box. */
  public double lower(int axis) {
    return lower[axis];
  }

  /** The high edge of the box. */
  public double upper(int axis) {
    return upper[axis];
  }

  /** The coordinate of the face below a cell; the number of cells gives the last. */
  public double face(int axis, int index) {
    return (lower[axis] + upper[axis]) / 2 + (index - cells[axis] / 2.0) * spacing(axis);
  }

  /** The width of one cell. */
  public double width(int axis, int index) {
    return spacing(axis);
  }

  /** The length, area or volume of one cell. */
  public double volume(int i, int j, int k) {
    return width(0, i) * width(1, j) * width(2, k);
  }

  /** The width of a cell. */
  public double spacing(int axis) {
    return (upper[axis] - lower[axis]) / cells[axis];
  }

  /** The length, area or volume of a cell. */
  public double cellVolume() {
    return spacing(0) * spacing(1) * spacing(2);
  }

  /** The coordinate of a cell's centre. */
  public double centre(int axis, int index) {
    // Measured from the middle, so that mirrored cells get exactly mirrored coordinates.
    return (lower[axis] + upper[axis]) / 2 + (index + 0.5 - cells[axis] / 2.0) * spacing(axis);
  }

  @Override
  public String toString() {
    return String.join(
        " x ", Arrays.stream(cells, 0, dimensions).mapToObj(String::valueOf).toList());
  }
}
