package pond.internal.app.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.SurfaceElement;
import pond.model.Variable;

/** Values at rising coordinates, and what experiments read from them. */
record Samples(double[] xs, double[] ys) {
  /** A variable along x, in row j of the lowest plane. */
  static Samples row(Flow flow, Variable variable, int j) {
    double[] xs = centres(flow.setup().grid(), 0);
    double[] ys = new double[xs.length];
    flow.readRow(variable, j, 0, ys);
    return new Samples(xs, ys);
  }

  /** A variable along y, in column i of the lowest plane. */
  static Samples column(Flow flow, Variable variable, int i) {
    double[] heights = centres(flow.setup().grid(), 1);
    return new Samples(heights, tabulate(heights.length, j -> row(flow, variable, j).ys[i]));
  }

  /** A value of a surface's elements, along x. */
  static Samples along(List<SurfaceElement> surface, ToDoubleFunction<SurfaceElement> value) {
    List<SurfaceElement> sorted =
        surface.stream().sorted(Comparator.comparingDouble(e -> e.point().x())).toList();
    return new Samples(
        sorted.stream().mapToDouble(e -> e.point().x()).toArray(),
        sorted.stream().mapToDouble(value).toArray());
  }

  /** Along x, the greatest y at which the pressure passes a level: an oblique shock. */
  static Samples front(Flow flow, double pressure) {
    double[] xs = centres(flow.setup().grid(), 0);
    return new Samples(
        xs, tabulate(xs.length, i -> column(flow, Variable.P, i).lastCrossing(pressure)));
  }

  static double[] centres(Grid grid, int axis) {
    return tabulate(grid.cells(axis), i -> grid.centre(axis, i));
  }

  static double[] tabulate(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  /** The value that is farthest from zero, with its sign; NaN if there is one. */
  static double worst(double... values) {
    return Arrays.stream(values)
        .reduce(0, (a, b) -> Double.isNaN(a) || Math.abs(a) > Math.abs(b) ? a : b);
  }

  Samples map(DoubleUnaryOperator ofValue) {
    return new Samples(xs, Arrays.stream(ys).map(ofValue).toArray());
  }

  Samples minus(DoubleUnaryOperator ofCoordinate) {
    return new Samples(xs, tabulate(xs.length, n -> ys[n] - ofCoordinate.applyAsDouble(xs[n])));
  }

  Samples between(double low, double high) {
    int from = (int) Arrays.stream(xs).filter(x -> x < low).count();
    int to = (int) Arrays.stream(xs).filter(x -> x <= high).count();
    return new Samples(Arrays.copyOfRange(xs, from, to), Arrays.copyOfRange(ys, from, to));
  }

  double at(double x) {
    return new LinearInterpolator().interpolate(xs, ys).value(x);
  }

  /** The relative errors of a function, if these values are right. */
  Samples errorsOf(DoubleUnaryOperator found) {
    return new Samples(xs, tabulate(xs.length, n -> found.applyAsDouble(xs[n]) / ys[n] - 1));
  }

  /** The worst relative error of these values, if a function is right. */
  double worstErrorFrom(DoubleUnaryOperator exact) {
    return worst(tabulate(xs.length, n -> ys[n] / exact.applyAsDouble(xs[n]) - 1));
  }

  /** What is left of the values after the straight line that fits best. */
  Samples offLine() {
    double slope = slope();
    Samples level = minus(x -> slope * x);
    double mean = Arrays.stream(level.ys).average().orElse(Double.NaN);
    return level.map(value -> value - mean);
  }

  /** The size of each value's step from the one before. */
  Samples changes() {
    return new Samples(
        Arrays.copyOfRange(xs, 1, xs.length),
        tabulate(xs.length - 1, n -> Math.abs(ys[n + 1] - ys[n])));
  }

  double last() {
    return ys[ys.length - 1];
  }

  /** From the least value to the greatest. */
  double height() {
    DoubleSummaryStatistics range = Arrays.stream(ys).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  double largestSize() {
    return Math.abs(worst(ys));
  }

  double meanSize() {
    return Arrays.stream(ys).map(Math::abs).average().orElse(Double.NaN);
  }

  /** The coordinate of the greatest value. */
  double peak() {
    return xs[IntStream.range(0, xs.length).reduce(0, (a, b) -> ys[b] > ys[a] ? b : a)];
  }

  /** The lowest coordinate at which the values pass a level; NaN if they never do. */
  double firstCrossing(double level) {
    double[] all = crossings(level);
    return all.length == 0 ? Double.NaN : all[0];
  }

  double lastCrossing(double level) {
    double[] all = crossings(level);
    return all.length == 0 ? Double.NaN : all[all.length - 1];
  }

  /** The slope of the straight line that fits best. */
  double slope() {
    double middle = Arrays.stream(xs).average().orElse(Double.NaN);
    double covariance = 0;
    double variance = 0;
    for (int n = 0; n < xs.length; n++) {
      covariance += (xs[n] - middle) * (ys[n] - ys[0]);
      variance += (xs[n] - middle) * (xs[n] - middle);
    }
    return covariance / variance;
  }

  /** For errors by number of cells: the order of convergence between the two finest grids. */
  double order() {
    int last = xs.length - 1;
    return Math.log(ys[last - 1] / ys[last]) / Math.log(xs[last] / xs[last - 1]);
  }

  /** The coordinates at which the values pass a level. */
  double[] crossings(double level) {
    return IntStream.range(1, xs.length)
        .filter(n -> (ys[n - 1] < level) != (ys[n] < level))
        .mapToDouble(n -> xs[n] - (xs[n] - xs[n - 1]) * (ys[n] - level) / (ys[n] - ys[n - 1]))
        .toArray();
  }
}
