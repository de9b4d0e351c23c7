package pond.internal.io.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.XYPlot;
import pond.internal.io.plot.PlotPlan.Span;
import pond.internal.mesh.Block;

/** Rasters side by side at their true shape, with one colour bar. */
public final class MapPlot {

  /** The most pixels that a map has along a side. */
  static final int LONGEST = 1200;

  private static final int TALLEST = 800;
  private static final int ROW_OF_PANELS = 1400;

  /** A thinner map would show nothing, so it is widened to this and marked. */
  private static final int THINNEST = 40;

  private static final int BAR_GAP = 36;
  private static final int BAR_WIDTH = 26;
  private static final int SHORTEST_BAR = 240;
  private static final int CAPTION = 30;

  private static final int ARROW = 16;

  private final PlotPlan plan;
  private final List<Raster> panels;
  private final List<Block> outlined;

  MapPlot(PlotPlan plan, List<Raster> panels, List<Block> outlined) {
    this.outlined = outlined;
    this.plan = plan;
    this.panels = panels;
  }

  List<Raster> panels() {
    return panels;
  }

  /** Draws the picture. */
  public byte[] png(String title) {
    List<Section> sections = panels.stream().map(Raster::section).toList();
    double length = sections.stream().mapToDouble(s -> s.across().span().length()).sum();
    double tallest = sections.stream().mapToDouble(s -> s.up().span().length()).max().orElseThrow();
    double zoom =
        Math.min((panels.size() == 1 ? LONGEST : ROW_OF_PANELS) / length, TALLEST / tallest);
    int height = Math.max(SHORTEST_BAR, pixels(zoom * tallest));
    int top = Canvas.ABOVE + (sections.getFirst().caption().isEmpty() ? 0 : CAPTION);

    List<Rectangle> areas = new ArrayList<>();
    int right = 0;
    boolean stretched = false;
    for (Section section : sections) {
      double across = zoom * section.across().span().length();
      double up = zoom * section.up().span().length();
      int wide = pixels(across);
      int high = pixels(up);
      stretched |= Math.min(across, up) < THINNEST - 1;
      areas.add(new Rectangle(right + Canvas.BESIDE, top + (height - high) / 2, wide, high));
      right += Canvas.BESIDE + wide;
    }
    Canvas canvas =
        new Canvas(
            right + BAR_GAP + BAR_WIDTH + Canvas.BESIDE + 10,
            top + height + Canvas.BELOW,
            stretched ? title + " (not to scale)" : title);
    Palette palette = new Palette(plan, this::values);
    for (int n = 0; n < panels.size(); n++) {
      drawPanel(canvas, panels.get(n), palette, areas.get(n));
    }
    drawBar(canvas, palette, new Rectangle(right + BAR_GAP, top, BAR_WIDTH, height));
    return canvas.png();
  }

  private static int pixels(double length) {
    return Math.max(THINNEST, (int) Math.round(length));
  }

  private DoubleStream values() {
    return panels.stream().flatMapToDouble(Raster::values);
  }

  private void drawPanel(Canvas canvas, Raster panel, Palette palette, Rectangle area) {
    Section section = panel.section();
    int[] columns = section.across().samplesOf(area.width);
    int[] rows = section.up().samplesOf(area.height);
    int[] rgb = new int[area.width * area.height];
    for (int v = 0; v < area.height; v++) {
      int start = (area.height - 1 - v) * area.width;
      if (v > 0 && rows[v] == rows[v - 1]) {
        System.arraycopy(rgb, start + area.width, rgb, start, area.width);
        continue;
      }
      for (int h = 0; h < area.width; h++) {
        if (h > 0 && columns[h] == columns[h - 1]) {
          rgb[start + h] = rgb[start + h - 1];
        } else {
          double value = panel.shown(columns[h], rows[v]);
          rgb[start + h] = Double.isNaN(value) ? Silhouette.GREY : palette.colour(value);
        }
      }
    }
    fill(canvas, area, area.width, rgb);
    drawBlocks(canvas, section, area);
    section
        .bodies(area.width, area.height)
        .ifPresent(bodies -> canvas.graphics().drawImage(bodies, area.x, area.y, null));
    frame(canvas, new XYPlot(null, axis(section.across()), axis(section.up()), null), area);
    canvas.centre(section.caption(), Canvas.LABEL, area.getCenterX(), area.y - 12);
  }

  /** In grey, which shows on the dark and on the light end of every map. */
  private void drawBlocks(Canvas canvas, Section section, Rectangle area) {
    Graphics2D pen = (Graphics2D) canvas.graphics().create(area.x, area.y, area.width, area.height);
    pen.setColor(new Color(150, 150, 150, 200));
    pen.setStroke(new BasicStroke(1));
    for (Block block : outlined) {
      for (Rectangle2D share : section.outlines(block)) {
        int left = (int) Math.round(share.getMinX() * area.width);
        int top = (int) Math.round((1 - share.getMaxY()) * area.height);
        pen.drawRect(
            left,
            top,
            (int) Math.round(share.getMaxX() * area.width) - left,
            (int) Math.round((1 - share.getMinY()) * area.height) - top);
      }
    }
    pen.dispose();
  }

  private void drawBar(Canvas canvas, Palette palette, Rectangle area) {
    Scale scale = palette.scale();
    Span positions = new Span(scale.position(scale.high()), scale.position(scale.low()));
    int[] downwards = new int[area.height];
    Arrays.setAll(downwards, n -> palette.colourAt(positions.at((n + 0.5) / area.height)));
    fill(canvas, area, 1, downwards);
    double slack = 1e-9 * (scale.high() - scale.low());
    if (values().anyMatch(value -> value > scale.high() + slack)) {
      drawArrow(canvas, area, area.y, -ARROW, downwards[0]);
    }
    if (values().anyMatch(value -> value < scale.low() - slack)) {
      drawArrow(canvas, area, area.y + area.height, ARROW, downwards[area.height - 1]);
    }
    XYPlot bar = new XYPlot(null, null, new ScaleAxis(plan.quantity().label(), scale), null);
    bar.setRangeAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    frame(canvas, bar, area);
  }

  /** Marks an end of the bar beyond which there are values. */
  private static void drawArrow(Canvas canvas, Rectangle bar, int base, int length, int rgb) {
    int[] xs = {bar.x, bar.x + bar.width / 2, bar.x + bar.width};
    int[] ys = {base, base + length, base};
    canvas.graphics().setColor(new Color(rgb));
    canvas.graphics().fillPolygon(xs, ys, 3);
    canvas.graphics().setColor(Canvas.INK);
    canvas.graphics().setStroke(new BasicStroke(1));
    canvas.graphics().drawPolygon(xs, ys, 3);
  }

  private static void fill(Canvas canvas, Rectangle area, int columns, int[] rgb) {
    int rows = rgb.length / columns;
    BufferedImage cells = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
    cells.getRaster().setDataElements(0, 0, columns, rows, rgb);
    canvas.graphics().drawImage(cells, area.x, area.y, area.width, area.height, null);
  }

  private static void frame(Canvas canvas, XYPlot axes, Rectangle area) {
    axes.setDomainGridlinesVisible(false);
    axes.setRangeGridlinesVisible(false);
    canvas.draw(axes, area);
  }

  private static ScaleAxis axis(Extent extent) {
    Span span = extent.span();
    return new ScaleAxis(extent.label(), new Scale(span.low(), span.high(), false));
  }
}
