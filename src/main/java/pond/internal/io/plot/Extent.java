package pond.internal.io.plot;

import java.util.Arrays;
import java.util.stream.IntStream;
import pond.internal.io.plot.PlotPlan.Span;
import pond.model.Grid;

/** The cells that a map shows along one of its sides, and where each is drawn. */
final class Extent {
  private final String label;
  private final Span span;

  /** The grid's cells, from low to high; the complement of an index stands for its mirror image. */
  private final int[] cells;

  /** Where each cell but the last ends. */
  private final double[] ends;

  /** Takes the cells under so many evenly spaced points: all, unless some are too thin to see. */
  Extent(Grid grid, int axis, Span span, int points) {
    label = "xyz".substring(axis, axis + 1);
    this.span = span;
    boolean mirrored = PlotPlan.isMirrored(grid, axis);
    cells =
        IntStream.range(0, points)
            .mapToDouble(n -> span.at((n + 0.5) / points))
            .mapToInt(at -> mirrored && at < 0 ? ~grid.cellAt(axis, -at) : grid.cellAt(axis, at))
            .distinct()
            .toArray();
    ends = new double[cells.length - 1];
    Arrays.setAll(
        ends, n -> (face(grid, axis, cells[n], 1) + face(grid, axis, cells[n + 1], 0)) / 2);
  }

  private static double face(Grid grid, int axis, int cell, int side) {
    return cell < 0 ? -grid.face(axis, ~cell + 1 - side) : grid.face(axis, cell + side);
  }

  String label() {
    return label;
  }

  Span span() {
    return span;
  }

  int samples() {
    return cells.length;
  }

  /** The grid's index of a sample. */
  int cell(int sample) {
    return isImage(sample) ? ~cells[sample] : cells[sample];
  }

  boolean isImage(int sample) {
    return cells[sample] < 0;
  }

  /** The sample that each of so many pixels shows. */
  int[] samplesOf(int pixels) {
    int[] samples = new int[pixels];
    int sample = 0;
    for (int pixel = 0; pixel < pixels; pixel++) {
      while (sample < ends.length && ends[sample] <= span.at((pixel + 0.5) / pixels)) {
        sample++;
      }
      samples[pixel] = sample;
    }
    return samples;
  }
}
