package pond.internal.mesh;

import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import pond.model.Grid;
import pond.model.Side;

/** Where cells lie, and which cell of the grid each ghost beyond its sides stands for. */
public final class Coordinates {
  /** Tables begin this many ghosts before the grid. */
  public static final int MARGIN = 4;

  private final Grid grid;
  private final double[][] inverseWidths = {{}, {}, {}};
  private final double[][] inverseGaps = {{}, {}, {}};
  private final boolean[] periodic = new boolean[3];
  private final boolean[][] mirrors = new boolean[3][2];

  public Coordinates(Grid grid, Predicate<Side> isPeriodic, Predicate<Side> isMirror) {
    this.grid = grid;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      periodic[axis] = isPeriodic.test(Side.of(axis, false));
      mirrors[axis][0] = isMirror.test(Side.of(axis, false));
      mirrors[axis][1] = isMirror.test(Side.of(axis, true));
    }
    for (int a = 0; grid.isStretched() && a < grid.dimensions(); a++) {
      int axis = a;
      int end = grid.cells(axis) + MARGIN;
      inverseWidths[axis] =
          IntStream.range(-MARGIN, end).mapToDouble(n -> 1 / width(axis, n)).toArray();
      inverseGaps[axis] =
          IntStream.range(-MARGIN, end).mapToDouble(n -> 1 / widthAtFace(axis, n)).toArray();
    }
  }

  public Grid grid() {
    return grid;
  }

  public int axes() {
    return grid.dimensions();
  }

  public boolean isPeriodic(int axis) {
    return periodic[axis];
  }

  public boolean isBeyondSide(int axis, int index) {
    return !periodic[axis] && (index < 0 || index >= grid.cells(axis));
  }

  /** The cell of the grid that an index stands for. */
  public int image(int axis, int index) {
    int count = grid.cells(axis);
    if (periodic[axis]) {
      return Math.floorMod(index, count);
    }
    int mirrored = index < 0 ? -1 - index : 2 * count - 1 - index;
    return Math.clamp(isMirrored(axis, index) ? mirrored : index, 0, count - 1);
  }

  /** Whether a ghost lies behind a wall, and so sees the grid in a mirror. */
  public boolean isMirrored(int axis, int index) {
    return index < 0 ? mirrors[axis][0] : index >= grid.cells(axis) && mirrors[axis][1];
  }

  /** The centre of the cell that an index stands for. */
  public double centre(int axis, int index) {
    return grid.centre(axis, image(axis, index));
  }

  public double width(int axis, int index) {
    return grid.width(axis, image(axis, index));
  }

  /** The distance to a cell's centre from that of the cell below. */
  public double gap(int axis, int index) {
    return (width(axis, index - 1) + width(axis, index)) / 2;
  }

  /** The area of a face across an axis, over the volume of a cell in line with it. */
  public double areaOverVolume(int axis, int face, int cell) {
    double radii = axis == 1 && grid.isAxisymmetric() ? grid.face(1, face) / centre(1, cell) : 1;
    return radii / width(axis, cell);
  }

  /** One over each {@link #width} of a stretched grid, from {@link #MARGIN} ghosts before it. */
  public double[] inverseWidths(int axis) {
    return inverseWidths[axis];
  }

  /** The width that a cell or ghost would have if the stretching went on beyond the sides. */
  public double continuedWidth(int axis, int index) {
    int count = grid.cells(axis);
    int last = Math.clamp(index, 0, count - 1);
    if (periodic[axis] || index == last || count < 2) {
      return width(axis, index);
    }
    double ratio = grid.width(axis, last) / grid.width(axis, index < 0 ? 1 : count - 2);
    return grid.width(axis, last)
        * StrictMath.pow(Math.clamp(ratio, 0.5, 2), Math.abs(index - last));
  }

  /**
   * Interpolated as the streaming interpolates the gas. Its diffusion of half a step then cancels
   * against the collision's, even where that is many times the true viscosity.
   */
  private double widthAtFace(int axis, int index) {
    double near = (continuedWidth(axis, index - 1) + continuedWidth(axis, index)) / 2;
    double far = (continuedWidth(axis, index - 2) + continuedWidth(axis, index + 1)) / 2;
    return near + Math.clamp((near - far) / 6, -near / 4, near / 4);
  }

  /** The same for the width at each cell's low face. */
  public double[] inverseGaps(int axis) {
    return inverseGaps[axis];
  }

  /** The shifts along an axis that bring the grid, or a periodic image of it, onto a box. */
  public int[] periods(int axis, Box box) {
    int count = grid.cells(axis);
    int first = periodic[axis] ? Math.floorDiv(box.from(axis), count) : 0;
    int last = periodic[axis] ? Math.floorDiv(box.to(axis) - 1, count) : 0;
    int[] shifts = new int[last + 1 - first];
    Arrays.setAll(shifts, n -> (first + n) * count);
    return shifts;
  }

  /** The part of a box that holds cells of the grid, or their periodic images. */
  public Box within(Box box) {
    Box part = box;
    for (int axis = 0; axis < 3; axis++) {
      if (!periodic[axis]) {
        part =
            part.with(axis, Math.max(box.from(axis), 0), Math.min(box.to(axis), grid.cells(axis)));
      }
    }
    return part;
  }

  /** The cell of the grid that an index stands for, such as "cell (3, 0) at x = 0.5, y = 2". */
  public String describeCell(int... index) {
    StringJoiner cell = new StringJoiner(", ", "cell (", ") at ");
    double[] point = new double[3];
    for (int axis = 0; axis < axes(); axis++) {
      cell.add(Integer.toString(image(axis, index[axis])));
      point[axis] = centre(axis, index[axis]);
    }
    return cell + describe(grid, point);
  }

  /** A point as users would write it, such as "x = 0.5, y = 2". */
  public static String describe(Grid grid, double... point) {
    StringJoiner text = new StringJoiner(", ");
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      text.add(String.format(Locale.ROOT, "%c = %.6g", "xyz".charAt(axis), point[axis]));
    }
    return text.toString();
  }
}
