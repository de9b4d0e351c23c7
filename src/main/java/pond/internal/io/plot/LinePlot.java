package pond.internal.io.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;
import pond.internal.io.plot.PlotPlan.Span;

/**
 * Curves and points on a pair of axes. Series that have a name appear in a legend, and a curve has
 * a gap at each NaN.
 *
 * {@snippet :
 * byte[] png =
 *     new LinePlot("cells", "error").logX().logY()
 *         .curve("second order", cells, theory)
 *         .points("measured", cells, errors)
 *         .png("Isentropic vortex");
 * }
 */
public final class LinePlot {
  /** Hues that stay apart to colour-blind eyes. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x222222, 0x999999
  };

  private static final Color GRID = new Color(0xE4E4E4);
  private static final int RIGHT_MARGIN = 40;
  private static final int LEGEND_LINE = 28;
  private static final double PADDING = 0.05;

  private static final class Series {
    final String name;
    final double[] xs;
    final double[] ys;
    final boolean joined;

    Series(String name, double[] xs, double[] ys, boolean joined) {
      if (xs.length != ys.length) {
        throw new IllegalArgumentException(xs.length + " x values, but " + ys.length + " y values");
      }
      this.name = name;
      this.xs = xs.clone();
      this.ys = ys.clone();
      this.joined = joined;
    }
  }

  private final String labelX;
  private final String labelY;
  private final List<Series> series = new ArrayList<>();
  private boolean logX;
  private boolean logY;
  private boolean flippedY;
  private Optional<Span> spanX = Optional.empty();
  private Optional<Span> spanY = Optional.empty();

  /** An empty plot with linear axes. */
  public LinePlot(String labelX, String labelY) {
    this.labelX = labelX;
    this.labelY = labelY;
  }

  /** Makes the horizontal axis logarithmic. */
  public LinePlot logX() {
    logX = true;
    return this;
  }

  /** Makes the vertical axis logarithmic. */
  public LinePlot logY() {
    logY = true;
    return this;
  }

  /** Makes the vertical axis rise downwards. */
  LinePlot flipY() {
    flippedY = true;
    return this;
  }

  /** Fixes the ends of the horizontal axis. */
  void spanX(Span span) {
    spanX = Optional.of(span);
  }

  /** Fixes the ends of the vertical axis. */
  void spanY(Span span) {
    spanY = Optional.of(span);
  }

  /** Adds a line through the points. */
  public LinePlot curve(String name, double[] xs, double[] ys) {
    series.add(new Series(name, xs, ys, true));
    return this;
  }

  /** Adds a mark at each point. */
  public LinePlot points(String name, double[] xs, double[] ys) {
    series.add(new Series(name, xs, ys, false));
    return this;
  }

  /** Draws this plot alone. */
  public byte[] png(String title) {
    return png(title, List.of(this));
  }

  /** Draws plots in one picture, two to a row. */
  public static byte[] png(String title, List<LinePlot> panels) {
    int columns = Math.min(2, panels.size());
    int width = columns == 1 ? 880 : 560;
    int height = panels.size() == 1 ? 560 : 340;
    int legend = panels.stream().mapToInt(p -> p.legendHeight(width)).max().orElse(0);
    int across = Canvas.BESIDE + width + RIGHT_MARGIN;
    int down = height + Canvas.BELOW + legend;
    Canvas canvas =
        new Canvas(
            columns * across, Canvas.ABOVE + Math.ceilDiv(panels.size(), columns) * down, title);
    for (int n = 0; n < panels.size(); n++) {
      int left = (n % columns) * across + Canvas.BESIDE;
      int top = Canvas.ABOVE + (n / columns) * down;
      panels.get(n).draw(canvas, new Rectangle2D.Double(left, top, width, height));
    }
    return canvas.png();
  }

  /** Enough for the names to wrap, at a generous width for each letter. */
  private int legendHeight(int width) {
    int lines = 0;
    int room = 0;
    for (Series one : series) {
      int needed = one.name.isEmpty() ? 0 : 50 + 11 * one.name.length();
      if (needed > room) {
        lines++;
        room = width;
      }
      room = Math.max(0, room - needed);
    }
    return lines == 0 ? 0 : lines * LEGEND_LINE + 10;
  }

  void draw(Canvas canvas, Rectangle2D area) {
    Scale x = scale(spanX, s -> s.xs, logX, PADDING / 2);
    Scale y = scale(spanY, s -> s.ys, logY, PADDING);
    DefaultXYDataset data = new DefaultXYDataset();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendItemLabelGenerator((_, index) -> series.get(index).name);
    for (int n = 0; n < series.size(); n++) {
      Series one = series.get(n);
      data.addSeries(n, new double[][] {positions(x, one.xs), positions(y, one.ys)});
      renderer.setSeriesPaint(n, new Color(COLOURS[n % COLOURS.length]));
      renderer.setSeriesStroke(
          n, new BasicStroke(2.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      // Later marks are smaller, so that series that agree can all be seen.
      double radius = (one.xs.length > 60 ? 0.6 : 1) * Math.max(3, 7.0 - n);
      renderer.setSeriesShape(n, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
      renderer.setSeriesLinesVisible(n, one.joined);
      renderer.setSeriesShapesVisible(n, !one.joined);
      renderer.setSeriesVisibleInLegend(n, !one.name.isEmpty());
    }
    XYPlot plot = new XYPlot(data, new ScaleAxis(labelX, x), new ScaleAxis(labelY, y), renderer);
    plot.getRangeAxis().setInverted(flippedY);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlineStroke(new BasicStroke(1));
    // Otherwise each point snaps to a pixel, and a smooth curve wobbles.
    canvas
        .graphics()
        .setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.draw(plot, area);
    if (legendHeight((int) area.getWidth()) > 0) {
      drawLegend(canvas, plot, area);
    }
  }

  private Scale scale(
      Optional<Span> fixed, Function<Series, double[]> values, boolean log, double padding) {
    return fixed
        .map(span -> new Scale(span.low(), span.high(), log))
        .orElseGet(
            () ->
                Scale.around(series.stream().map(values).flatMapToDouble(Arrays::stream), log)
                    .padded(padding));
  }

  private static void drawLegend(Canvas canvas, XYPlot plot, Rectangle2D area) {
    LegendTitle legend = new LegendTitle(plot);
    legend.setItemFont(Canvas.SMALL);
    legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 16));
    RectangleConstraint room =
        new RectangleConstraint(new Range(0, area.getWidth()), new Range(0, area.getHeight()));
    var size = legend.arrange(canvas.graphics(), room);
    double left = area.getCenterX() - size.width / 2;
    double top = area.getMaxY() + Canvas.BELOW - 8;
    legend.draw(canvas.graphics(), new Rectangle2D.Double(left, top, size.width, size.height));
  }

  private static double[] positions(Scale scale, double[] values) {
    return Arrays.stream(values).map(scale::position).toArray();
  }
}
