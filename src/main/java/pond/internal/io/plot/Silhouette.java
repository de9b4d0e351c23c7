package pond.internal.io.plot;

import java.awt.image.BufferedImage;

/** Draws a shape that is known only by a test of points: grey, with a smooth dark outline. */
final class Silhouette {
  static final int GREY = 0xB4B4B4;

  /** Points along each side of a pixel that the outline may cross. */
  private static final int FINE = 4;

  /** A set of points, in pixels from the upper left corner. */
  @FunctionalInterface
  interface Shape {
    boolean contains(double across, double down);
  }

  private Silhouette() {}

  static BufferedImage draw(int width, int height, Shape shape) {
    float[][] cover = cover(width, height, shape);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    for (int v = 0; v < height; v++) {
      for (int h = 0; h < width; h++) {
        double slopeAcross = cover[v][Math.min(width - 1, h + 1)] - cover[v][Math.max(0, h - 1)];
        double slopeDown = cover[Math.min(height - 1, v + 1)][h] - cover[Math.max(0, v - 1)][h];
        double ink = Math.min(1, Math.sqrt(slopeAcross * slopeAcross + slopeDown * slopeDown));
        double opacity = ink + (1 - ink) * cover[v][h];
        if (opacity > 0) {
          double share = ink / opacity;
          int level = (int) Math.round(share * Canvas.INK.getRed() + (1 - share) * (GREY & 0xFF));
          image.setRGB(h, v, ((int) Math.round(255 * opacity) << 24) | (level * 0x010101));
        }
      }
    }
    return image;
  }

  /** The share of each pixel that the shape fills. */
  private static float[][] cover(int width, int height, Shape shape) {
    float[][] cover = new float[height][width];
    boolean[] above = corners(width, 0, shape);
    for (int v = 0; v < height; v++) {
      boolean[] below = corners(width, v + 1, shape);
      for (int h = 0; h < width; h++) {
        boolean inside = above[h];
        boolean crossed = inside != above[h + 1] || inside != below[h] || inside != below[h + 1];
        cover[v][h] = crossed ? share(h, v, shape) : inside ? 1 : 0;
      }
      above = below;
    }
    return cover;
  }

  private static boolean[] corners(int width, int v, Shape shape) {
    boolean[] inside = new boolean[width + 1];
    for (int h = 0; h <= width; h++) {
      inside[h] = shape.contains(h, v);
    }
    return inside;
  }

  private static float share(int h, int v, Shape shape) {
    float inside = 0;
    for (int down = 0; down < FINE; down++) {
      for (int across = 0; across < FINE; across++) {
        inside += shape.contains(h + (across + 0.5) / FINE, v + (down + 0.5) / FINE) ? 1 : 0;
      }
    }
    return inside / (FINE * FINE);
  }
}
