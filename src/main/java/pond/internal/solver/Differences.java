package pond.internal.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Coordinates;
import pond.model.Grid;
import pond.model.Variable;

/**
 * Derivatives along rows of cells, of second order on any spacing. They read gas alone, and so turn
 * one-sided at the grid's sides and at bodies. Each thread needs its own.
 */
final class Differences {
  /** The cells that a derivative reads on either side, and so the margin at each end of a row. */
  static final int REACH = 2;

  /** Rows that start {@link #REACH} cells before the first one wanted, and end as far beyond. */
  interface Rows {
    /** A variable's values. The array may be the one offered, or one that must not be changed. */
    double[] values(Variable variable, int j, int k, double[] spare);

    /** Marks the cells in bodies; null if the row has none. */
    boolean @Nullable [] solid(int j, int k);
  }

  private static final int PLACES = 2 * REACH + 1;

  private final Coordinates coordinates;
  private final Rows rows;
  private final int first;
  private final int count;
  private final double[] backwardAlongX;
  private final double[] forwardAlongX;
  private final double[][] spare;
  private final double[] other;

  /** The cells of the present stencil, by their place in it. */
  private final double[][] values = new double[PLACES][];

  private final boolean[] @Nullable [] solid = new boolean[PLACES][];

  /** For so many cells of each row, from one on. */
  Differences(Coordinates coordinates, Rows rows, int first, int count) {
    this.coordinates = coordinates;
    this.rows = rows;
    this.first = first;
    this.count = count;
    backwardAlongX = new double[count];
    forwardAlongX = new double[count];
    for (int n = 0; n < count; n++) {
      backwardAlongX[n] = weight(gap(0, first + n - 1), gap(0, first + n));
      forwardAlongX[n] = weight(gap(0, first + n), gap(0, first + n - 1));
    }
    spare = new double[PLACES][count + 2 * REACH];
    other = new double[count];
  }

  /** A component of the velocity's curl. */
  void curl(int component, int j, int k, double[] into) {
    int next = (component + 1) % 3;
    int last = (component + 2) % 3;
    derivative(Variable.velocity(last), next, j, k, into);
    derivative(Variable.velocity(next), last, j, k, other);
    for (int n = 0; n < count; n++) {
      into[n] -= other[n];
    }
  }

  /**
   * The slope of a variable along an axis. It is zero in bodies, and if the grid lacks the axis.
   */
  void derivative(Variable variable, int axis, int j, int k, double[] into) {
    if (axis >= coordinates.axes()) {
      Arrays.fill(into, 0, count, 0);
    } else if (axis == 0) {
      alongRow(variable, j, k, into);
    } else {
      acrossRows(variable, axis, j, k, into);
    }
  }

  private void alongRow(Variable variable, int j, int k, double[] into) {
    double[] row = rows.values(variable, j, k, spare[REACH]);
    for (int n = 0; n < count; n++) {
      double here = row[n + REACH];
      into[n] =
          backwardAlongX[n] * (here - row[n + REACH - 1])
              + forwardAlongX[n] * (row[n + REACH + 1] - here);
    }
    Arrays.fill(values, row);
    Arrays.fill(solid, rows.solid(j, k));
    int stride = solid[REACH] != null ? 1 : Math.max(1, count - 1);
    for (int n = 0; n < count; n += stride) {
      mendAtEdge(0, first + n, n, into);
    }
  }

  private void acrossRows(Variable variable, int axis, int j, int k, double[] into) {
    int index = axis == 1 ? j : k;
    boolean isClear = true;
    for (int step = -1; step <= 1; step++) {
      isClear &= load(variable, axis, j, k, step);
    }
    double backward = weight(gap(axis, index - 1), gap(axis, index));
    double forward = weight(gap(axis, index), gap(axis, index - 1));
    double[] below = values[REACH - 1];
    double[] here = values[REACH];
    double[] above = values[REACH + 1];
    for (int n = REACH; n < count + REACH; n++) {
      into[n - REACH] = backward * (here[n] - below[n]) + forward * (above[n] - here[n]);
    }
    if (!isClear) {
      load(variable, axis, j, k, -REACH);
      load(variable, axis, j, k, REACH);
      for (int n = 0; n < count; n++) {
        mendAtEdge(axis, index, n, into);
      }
    }
  }

  /** Puts the row some steps away into the stencil, and returns whether all of it is gas. */
  private boolean load(Variable variable, int axis, int j, int k, int step) {
    int place = REACH + step;
    int rowJ = axis == 1 ? j + step : j;
    int rowK = axis == 2 ? k + step : k;
    boolean exists = exists(axis, axis == 1 ? rowJ : rowK);
    values[place] = exists ? rows.values(variable, rowJ, rowK, spare[place]) : spare[place];
    solid[place] = exists ? rows.solid(rowJ, rowK) : null;
    return exists && solid[place] == null;
  }

  /** Replaces the central difference of cell n, at an index along the axis, if it lacks a cell. */
  private void mendAtEdge(int axis, int index, int n, double[] into) {
    boolean hasBelow = isGas(axis, index, n, -1);
    boolean hasAbove = isGas(axis, index, n, 1);
    if (!isGas(axis, index, n, 0) || !(hasBelow || hasAbove)) {
      into[n] = 0;
    } else if (hasBelow != hasAbove) {
      int way = hasAbove ? 1 : -1;
      double near = gap(axis, hasAbove ? index : index - 1);
      double slope = (value(axis, n, way) - value(axis, n, 0)) / near;
      if (isGas(axis, index, n, 2 * way)) {
        double far = gap(axis, hasAbove ? index + 1 : index - 2);
        double farSlope = (value(axis, n, 2 * way) - value(axis, n, way)) / far;
        slope -= near * (farSlope - slope) / (near + far);
      }
      into[n] = way * slope;
    }
  }

  private boolean isGas(int axis, int index, int n, int step) {
    boolean[] marks = solid[REACH + step];
    return exists(axis, index + step)
        && (marks == null || !marks[n + REACH + (axis == 0 ? step : 0)]);
  }

  private double value(int axis, int n, int step) {
    return values[REACH + step][n + REACH + (axis == 0 ? step : 0)];
  }

  private boolean exists(int axis, int index) {
    return coordinates.isPeriodic(axis) || (index >= 0 && index < coordinates.grid().cells(axis));
  }

  /** From a cell's centre to that of the next. */
  private double gap(int axis, int index) {
    Grid grid = coordinates.grid();
    return (grid.width(axis, coordinates.image(axis, index))
            + grid.width(axis, coordinates.image(axis, index + 1)))
        / 2;
  }

  /** What the difference over one gap counts in the slope of the parabola over both. */
  private static double weight(double own, double opposite) {
    return opposite / (own * (own + opposite));
  }
}
