package pond.internal.io.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import pond.internal.solver.CellRows;
import pond.model.Flow;

/** A copy of a field in one plane of cells. NaN marks the cells in obstacles. */
final class Raster {
  private final Section section;
  private final double[] values;

  Raster(Flow flow, Quantity quantity, Section section) {
    this.section = section;
    Extent across = section.across();
    Extent up = section.up();
    values = new double[across.samples() * up.samples()];
    CellRows rows = quantity.rows(flow);
    double[] row = new double[flow.setup().grid().cells(0)];
    int[] cell = new int[3];
    cell[section.normal()] = section.layer();
    for (int v = 0; v < up.samples(); v++) {
      cell[section.upAxis()] = up.cell(v);
      double sign = up.isImage(v) && quantity.isOddInY() ? -1 : 1;
      for (int h = 0; h < across.samples(); h++) {
        cell[section.acrossAxis()] = across.cell(h);
        if (h == 0 || section.acrossAxis() != 0) {
          rows.read(cell[1], cell[2], row);
        }
        values[v * across.samples() + h] = sign * row[cell[0]];
      }
    }
  }

  Section section() {
    return section;
  }

  double at(int column, int row) {
    return values[row * section.across().samples() + column];
  }

  /**
   * The value to draw. Part of a solid cell lies outside the body's true outline, and takes the
   * mean of the nearest gas.
   */
  double shown(int column, int row) {
    double value = at(column, row);
    for (int reach = 1; reach <= 2 && Double.isNaN(value); reach++) {
      double sum = 0;
      int count = 0;
      int lastRow = Math.min(section.up().samples() - 1, row + reach);
      int lastColumn = Math.min(section.across().samples() - 1, column + reach);
      for (int v = Math.max(0, row - reach); v <= lastRow; v++) {
        for (int h = Math.max(0, column - reach); h <= lastColumn; h++) {
          if (!Double.isNaN(at(h, v))) {
            sum += at(h, v);
            count++;
          }
        }
      }
      value = sum / count;
    }
    return value;
  }

  DoubleStream values() {
    return Arrays.stream(values);
  }
}
