package pond.internal.io.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** A titled white picture on which plots are placed to the pixel, in one style. */
final class Canvas {
  static {
    // Results are pictures in files: never try to reach a display.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  static final Color INK = new Color(0x222222);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 22);
  static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 18);

  /** The room, in pixels, for the title, for a vertical axis and for a horizontal one. */
  static final int ABOVE = 64;

  static final int BESIDE = 150;
  static final int BELOW = 84;

  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.PLAIN, 26);

  /** ImageIO turns this into deflate level 1, its fastest. */
  private static final float FAST_COMPRESSION = 0.85f;

  private final BufferedImage image;
  private final Graphics2D graphics;

  Canvas(int width, int height, String title) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    int natural = graphics.getFontMetrics(TITLE).stringWidth(title);
    float shrink = Math.min(1, 0.95f * width / Math.max(1, natural));
    centre(title, TITLE.deriveFont(shrink * TITLE.getSize()), width / 2.0, 40);
  }

  Graphics2D graphics() {
    return graphics;
  }

  Rectangle2D bounds() {
    return image.getRaster().getBounds();
  }

  void centre(String text, Font font, double x, double baseline) {
    graphics.setFont(font);
    graphics.setColor(INK);
    int width = graphics.getFontMetrics().stringWidth(text);
    graphics.drawString(text, (int) (x - width / 2.0), (int) baseline);
  }

  /** Draws a plot whose data fill this area exactly; its axes go around it. */
  void draw(XYPlot plot, Rectangle2D area) {
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setFixedDomainAxisSpace(new AxisSpace());
    plot.setFixedRangeAxisSpace(new AxisSpace());
    plot.setBackgroundPaint(null);
    plot.setOutlinePaint(INK);
    plot.setOutlineStroke(new BasicStroke(1));
    plot.draw(graphics, area, null, null, null);
  }

  byte[] png() {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ImageWriteParam fast = writer.getDefaultWriteParam();
    fast.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    fast.setCompressionQuality(FAST_COMPRESSION);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), fast);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
      graphics.dispose();
    }
    return bytes.toByteArray();
  }
}
