package pond.internal.io.plot;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.XYPlot;
import pond.internal.io.plot.Raster.Extent;

/** Rasters side by side at their true shape, with one colour bar. Obstacles are grey. */
public record MapPlot(String quantity, ColourMap colours, Scale scale, List<Raster> panels) {
  static final int OBSTACLE = 0xB4B4B4;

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

  /** A map whose scale holds all the values, and is logarithmic if they span a wide range. */
  public static MapPlot of(String quantity, ColourMap colours, List<Raster> panels) {
    Scale scale = Scale.around(panels.stream().flatMapToDouble(Raster::values), false);
    return new MapPlot(quantity, colours, scale.logarithmicIfWide(), panels);
  }

  /** This map on a linear scale. */
  public MapPlot linear() {
    return new MapPlot(quantity, colours, new Scale(scale.low(), scale.high(), false), panels);
  }

  /** Draws the picture. */
  public byte[] png(String title) {
    double length = panels.stream().mapToDouble(p -> p.across().length()).sum();
    double tallest = panels.stream().mapToDouble(p -> p.up().length()).max().orElseThrow();
    double zoom =
        Math.min((panels.size() == 1 ? LONGEST : ROW_OF_PANELS) / length, TALLEST / tallest);
    int height = Math.max(SHORTEST_BAR, pixels(zoom * tallest));
    int top = Canvas.ABOVE + (panels.stream().allMatch(p -> p.caption().isEmpty()) ? 0 : CAPTION);

    List<Rectangle> areas = new ArrayList<>();
    int right = 0;
    boolean stretched = false;
    for (Raster panel : panels) {
      int wide = pixels(zoom * panel.across().length());
      int high = pixels(zoom * panel.up().length());
      stretched |= zoom * Math.min(panel.across().length(), panel.up().length()) < THINNEST - 1;
      areas.add(new Rectangle(right + Canvas.BESIDE, top + (height - high) / 2, wide, high));
      right += Canvas.BESIDE + wide;
    }
    Canvas canvas =
        new Canvas(
            right + BAR_GAP + BAR_WIDTH + Canvas.BESIDE + 10,
            top + height + Canvas.BELOW,
            stretched ? title + " (not to scale)" : title);
    for (int n = 0; n < panels.size(); n++) {
      drawPanel(canvas, panels.get(n), areas.get(n));
    }
    drawBar(canvas, new Rectangle(right + BAR_GAP, top, BAR_WIDTH, height));
    return canvas.png();
  }

  private static int pixels(double length) {
    return Math.max(THINNEST, (int) Math.round(length));
  }

  private void drawPanel(Canvas canvas, Raster panel, Rectangle area) {
    int columns = panel.across().cells();
    int rows = panel.up().cells();
    int[] shades = colours.shades();
    double low = scale.position(scale.low());
    double shadesPerUnit = shades.length / (scale.position(scale.high()) - low);
    int[] rgb = new int[columns * rows];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        double value = panel.at(column, rows - 1 - row);
        int shade = (int) ((scale.position(value) - low) * shadesPerUnit);
        rgb[row * columns + column] =
            Double.isNaN(value) ? OBSTACLE : shades[Math.clamp(shade, 0, shades.length - 1)];
      }
    }
    fill(canvas, area, columns, rgb);
    frame(canvas, new XYPlot(null, axis(panel.across()), axis(panel.up()), null), area);
    canvas.centre(panel.caption(), Canvas.LABEL, area.getCenterX(), area.y - 12);
  }

  private void drawBar(Canvas canvas, Rectangle area) {
    int[] shades = colours.shades();
    int[] downwards = new int[shades.length];
    for (int n = 0; n < shades.length; n++) {
      downwards[n] = shades[shades.length - 1 - n];
    }
    fill(canvas, area, 1, downwards);
    XYPlot bar = new XYPlot(null, null, new ScaleAxis(quantity, scale), null);
    bar.setRangeAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    frame(canvas, bar, area);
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
    return new ScaleAxis(extent.label(), new Scale(extent.low(), extent.high(), false));
  }
}
