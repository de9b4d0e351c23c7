package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import pond.internal.io.output.Quoting;
import pond.internal.io.plot.LinePlot;

/** A plot that remembers its numbers, so that figure and table cannot disagree. */
final class Chart {
  private record Row(String series, double x, double y) {}

  private final String labelX;
  private final String labelY;
  private final LinePlot plot;
  private final List<Row> rows = new ArrayList<>();

  Chart(String labelX, String labelY) {
    this.labelX = labelX;
    this.labelY = labelY;
    plot = new LinePlot(labelX, labelY);
  }

  Chart logX() {
    plot.logX();
    return this;
  }

  Chart logY() {
    plot.logY();
    return this;
  }

  Chart curve(String name, double[] xs, double[] ys) {
    plot.curve(name, xs, ys);
    return remember(name, xs, ys);
  }

  Chart curve(String name, double[] xs, DoubleUnaryOperator function) {
    return curve(name, xs, Arrays.stream(xs).map(function).toArray());
  }

  Chart points(String name, double[] xs, double[] ys) {
    plot.points(name, xs, ys);
    return remember(name, xs, ys);
  }

  Chart curve(String name, Samples samples) {
    return curve(name, samples.xs(), samples.ys());
  }

  Chart points(String name, Samples samples) {
    return points(name, samples.xs(), samples.ys());
  }

  LinePlot plot() {
    return plot;
  }

  /** One line for each point of each series. */
  static String csv(List<Chart> panels) {
    StringBuilder csv = new StringBuilder("series,x_name,y_name,x,y\n");
    for (Chart chart : panels) {
      String labels = Quoting.csv(chart.labelX) + "," + Quoting.csv(chart.labelY);
      for (Row row : chart.rows) {
        csv.append(Quoting.csv(row.series) + "," + labels + "," + row.x + "," + row.y + "\n");
      }
    }
    return csv.toString();
  }

  private Chart remember(String name, double[] xs, double[] ys) {
    for (int n = 0; n < xs.length; n++) {
      rows.add(new Row(name, xs[n], ys[n]));
    }
    return this;
  }
}
