package pond.model;

import static pond.model.InvalidCaseException.require;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A box of cells in one, two or three dimensions. Axes 0, 1 and 2 are x, y and z; an axis that the
 * grid lacks has one cell of unit width, centred on zero. The cells are equal unless {@link
 * #withSpacing} stretches them.
 */
public final class Grid {
  private final int dimensions;
  private final int[] cells = {1, 1, 1};
  private final double[] lower = {-0.5, -0.5, -0.5};
  private final double[] upper = {0.5, 0.5, 0.5};

  /** Of each stretched axis, from its middle, so that mirrored cells get mirrored coordinates. */
  private final double[][] faces = {{}, {}, {}};

  private final double[] narrowest = new double[3];
  private final boolean axisymmetric;

  private Grid(int[] cells, double[] lower, double[] upper, boolean axisymmetric) {
    this.axisymmetric = axisymmetric;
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
    Arrays.setAll(narrowest, axis -> (this.upper[axis] - this.lower[axis]) / this.cells[axis]);
  }

  /** A grid from its cell counts and corners, with one entry an axis in each. */
  public static Grid of(int[] cells, double[] lower, double[] upper) {
    return new Grid(cells, lower, upper, false);
  }

  /** This grid with the widths along an axis in proportion to a function of the coordinate. */
  public Grid withSpacing(int axis, DoubleUnaryOperator spacing) {
    require(
        axis < dimensions,
        "grid.spacing." + "xyz".charAt(axis),
        "is for an axis that the grid lacks");
    Grid grid = copy(axisymmetric);
    grid.faces[axis] = Stretching.faces(axis, lower[axis], upper[axis], cells[axis], spacing);
    grid.narrowest[axis] =
        IntStream.range(0, cells[axis]).mapToDouble(n -> grid.width(axis, n)).min().orElseThrow();
    return grid;
  }

  /** This 2-D grid as a section through a body of revolution: x is the axis, and y the radius. */
  public Grid withAxisymmetry() {
    require(
        dimensions == 2,
        "grid.axisymmetric",
        "needs a 2-D grid, with the axis along x and the radius along y");
    require(
        lower[1] >= 0,
        "grid.lower",
        "has y = "
            + lower[1]
            + ", but y is the radius of an axisymmetric grid, and starts at 0 or above");
    return copy(true);
  }

  /** This grid, which must not be stretched, with its cells halved so many times. */
  Grid refined(int level) {
    int[] finer = Arrays.stream(cells, 0, dimensions).map(count -> count << level).toArray();
    return new Grid(
        finer, Arrays.copyOf(lower, dimensions), Arrays.copyOf(upper, dimensions), axisymmetric);
  }

  private Grid copy(boolean isAxisymmetric) {
    Grid grid =
        new Grid(
            Arrays.copyOf(cells, dimensions),
            Arrays.copyOf(lower, dimensions),
            Arrays.copyOf(upper, dimensions),
            isAxisymmetric);
    System.arraycopy(faces, 0, grid.faces, 0, 3);
    System.arraycopy(narrowest, 0, grid.narrowest, 0, 3);
    return grid;
  }

  /** Whether y is the radius about the x axis. */
  public boolean isAxisymmetric() {
    return axisymmetric;
  }

  /** Whether any axis is stretched. */
  public boolean isStretched() {
    return isStretched(0) || isStretched(1) || isStretched(2);
  }

  /** Whether the cells' widths along an axis differ. */
  public boolean isStretched(int axis) {
    return faces[axis].length > 0;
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
    return middle(axis)
        + (isStretched(axis) ? faces[axis][index] : (index - cells[axis] / 2.0) * spacing(axis));
  }

  /** The width of one cell. */
  public double width(int axis, int index) {
    return isStretched(axis) ? faces[axis][index + 1] - faces[axis][index] : spacing(axis);
  }

  /** The length, area or volume of one cell; if axisymmetric, of its whole ring. */
  public double volume(int i, int j, int k) {
    return width(0, i) * width(1, j) * depth(centre(1, j), k);
  }

  /** The area of the face below a cell along an axis; if axisymmetric, of its whole ring. */
  public double faceArea(int axis, int i, int j, int k) {
    return switch (axis) {
      case 0 -> width(1, j) * depth(centre(1, j), k);
      case 1 -> width(0, i) * depth(face(1, j), k);
      default -> width(0, i) * width(1, j);
    };
  }

  private double depth(double y, int k) {
    return axisymmetric ? 2 * Math.PI * y : width(2, k);
  }

  /** The width of a cell; along a stretched axis, of the narrowest. */
  public double spacing(int axis) {
    return narrowest[axis];
  }

  /** The product of the {@link #spacing}s: a cell's {@link #volume}, if all have the same. */
  public double cellVolume() {
    return spacing(0) * spacing(1) * spacing(2);
  }

  /** The cell that holds a coordinate, or the nearest. */
  public int cellAt(int axis, double coordinate) {
    double index = (coordinate - lower[axis]) / spacing(axis);
    if (isStretched(axis)) {
      int found = Arrays.binarySearch(faces[axis], coordinate - middle(axis));
      index = found >= 0 ? found : -found - 2;
    }
    return Math.clamp((long) index, 0, cells[axis] - 1);
  }

  private double middle(int axis) {
    return (lower[axis] + upper[axis]) / 2;
  }

  /** The coordinate of a cell's centre. */
  public double centre(int axis, int index) {
    // Measured from the middle, so that mirrored cells get exactly mirrored coordinates.
    return middle(axis)
        + (isStretched(axis)
            ? (faces[axis][index] + faces[axis][index + 1]) / 2
            : (index + 0.5 - cells[axis] / 2.0) * spacing(axis));
  }

  @Override
  public String toString() {
    return String.join(
            " x ", Arrays.stream(cells, 0, dimensions).mapToObj(String::valueOf).toList())
        + (isStretched() ? ", stretched" : "")
        + (axisymmetric ? ", axisymmetric" : "");
  }
}
