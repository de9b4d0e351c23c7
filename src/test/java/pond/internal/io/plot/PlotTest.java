package pond.internal.io.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.output.FakeStepper.box;
import static pond.internal.io.output.FakeStepper.initial;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import pond.internal.io.output.FakeStepper;
import pond.internal.io.plot.Raster.Extent;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Obstacle;
import pond.model.Side;
import pond.model.Variable;

class PlotTest {
  @Test
  void ticksAreRoundAndShort() {
    assertEquals("0 0.1 0.2 0.3", labels(new Scale(0, 0.3, false), 4));
    assertEquals("−0.5 0 0.5", labels(new Scale(-0.5, 0.5, false), 3));
    assertEquals("0.5 1 2 5 10 20", labels(new Scale(0.4, 30, true), 8));
    assertEquals("10⁻¹⁰ 10⁻⁸ 10⁻⁶", labels(new Scale(1e-10, 2e-6, true), 3));
    assertEquals("0 5×10⁶ 10⁷", labels(new Scale(0, 1e7, false), 2));
    assertEquals("1 1.00001 1.00002", labels(new Scale(1, 1.00002, false), 3));
  }

  @Test
  void scaleIsLogarithmicOnlyForWidePositiveRanges() {
    assertTrue(scale(0.01, 1, Double.NaN).logarithmic());
    assertFalse(scale(0.125, 1).logarithmic());
    assertFalse(scale(0, 1000).logarithmic());
    assertEquals(11, scale(10, Math.nextUp(10.0)).high(), 1e-9);
    assertEquals(new Scale(0, 1, false), scale(0, 0));
  }

  @Test
  void coloursGrowSteadilyBrighter() {
    for (ColourMap map : ColourMap.values()) {
      int[] shades = map.shades();
      for (int n = 8; n < shades.length; n++) {
        assertTrue(luma(shades[n]) > luma(shades[n - 8]), map + " at " + n);
      }
    }
  }

  @Test
  void mapKeepsTheShapeAndPlaceOfAnObstacle() throws IOException {
    // A square in the upper left corner of a box of oblong cells, 4 wide and 2 high.
    Obstacle square = Obstacle.slip("square", (x, y, z) -> x < 2 && y > 0);
    FakeStepper flow = new FakeStepper(box(8, 8).obstacle(square).build());
    BufferedImage image = decode(FlowPlots.map(flow, Quantity.DENSITY).png("title"));
    Rectangle grey = areaOf(image, MapPlot.OBSTACLE);
    assertEquals(MapPlot.LONGEST / 4.0, grey.width, 3);
    assertEquals(grey.width, grey.height, 3);
    assertEquals(Canvas.BESIDE, grey.x, 2);
    assertEquals(Canvas.ABOVE, grey.y, 2);
  }

  @Test
  void logarithmicMapPutsTheGeometricMeanInTheMiddle() throws IOException {
    Raster raster =
        new Raster(
            "", new Extent("x", 0, 3, 3), new Extent("y", 0, 1, 1), new double[] {1, 100, 10_000});
    BufferedImage image = decode(MapPlot.of("q", ColourMap.VIRIDIS, List.of(raster)).png(""));
    int[] shades = ColourMap.VIRIDIS.shades();
    List<Integer> expected = List.of(shades[0], shades[128], shades[255]);
    for (int cell = 0; cell < 3; cell++) {
      int pixel = image.getRGB(Canvas.BESIDE + 200 + 400 * cell, Canvas.ABOVE + 200);
      assertEquals(expected.get(cell), pixel & 0xFFFFFF);
    }
  }

  @Test
  void slicesCutThroughTheMiddle() {
    List<Raster> slices =
        FlowPlots.map(new FakeStepper(box(5, 3, 7).build()), Quantity.PRESSURE).panels();
    assertEquals(
        List.of("z = 7", "y = -0.625", "x = 2.25"), slices.stream().map(Raster::caption).toList());
    assertEquals(initial(Variable.P, 1.75, -0.375, 7), slices.get(0).at(1, 2));
    assertEquals(initial(Variable.P, 1.75, -0.625, 5), slices.get(1).at(1, 2));
    assertEquals(initial(Variable.P, 2.25, -0.375, 9), slices.get(2).at(2, 4));
  }

  @Test
  void slicesLieOnPlanesOfSymmetryButNotOnAChannelsWalls() {
    Case.Builder setup = box(5, 3, 7);
    for (Side side : List.of(Side.X_LOW, Side.X_HIGH, Side.Y_LOW, Side.Z_HIGH)) {
      setup.boundary(side, Boundary.slip());
    }
    List<Raster> slices = FlowPlots.map(new FakeStepper(setup.build()), Quantity.PRESSURE).panels();
    assertEquals(
        List.of("z = 13", "y = -0.875", "x = 2.25"), slices.stream().map(Raster::caption).toList());
  }

  @Test
  void machNumberUsesTheGasConstant() {
    FakeStepper flow = new FakeStepper(box(Gas.ideal(1.4).withGasConstant(287), 1).build());
    double speed = Math.hypot(initial(Variable.UX, 1.25, 0, 0), initial(Variable.UY, 1.25, 0, 0));
    double sound = Math.sqrt(1.4 * 287 * initial(Variable.T, 1.25, 0, 0));
    assertEquals(speed / sound, Quantity.MACH.row(flow, 0, 0)[0], 1e-14);
  }

  @Test
  void powerLawIsStraightOnLogarithmicAxes() throws IOException {
    double[] xs = {1, 10, 100, 0};
    double[] ys = {1, 1e-2, 1e-4, 1};
    BufferedImage image = decode(new LinePlot("n", "e").logX().logY().points("", xs, ys).png(""));
    Rectangle marks = areaOf(image, 0x0072B2);
    assertTrue(marks.width > 800 && marks.height > 500, marks.toString());
    assertEquals(
        0x0072B2, image.getRGB((int) marks.getCenterX(), (int) marks.getCenterY()) & 0xFFFFFF);
  }

  @Test
  void awkwardGridsAreDrawn() throws IOException {
    for (int[] cells : new int[][] {{1}, {9001}, {1, 1}, {3, 2500}, {1, 1, 1}}) {
      FakeStepper flow = new FakeStepper(box(cells).build());
      assertTrue(decode(FlowPlots.of(flow, "odd").getLast().png().get()).getWidth() > 300);
    }
  }

  private static String labels(Scale scale, int most) {
    return String.join(" ", Ticks.along(scale, most).stream().map(Ticks.Tick::label).toList());
  }

  private static Scale scale(double... values) {
    return Scale.around(DoubleStream.of(values), false).logarithmicIfWide();
  }

  private static double luma(int rgb) {
    return 0.2126 * (rgb >> 16) + 0.7152 * ((rgb >> 8) & 255) + 0.0722 * (rgb & 255);
  }

  private static BufferedImage decode(byte[] png) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(png));
  }

  /** The bounds of a colour, leaving out the lone pixels that smoothed text may have of it. */
  private static Rectangle areaOf(BufferedImage image, int rgb) {
    Rectangle area = new Rectangle(-1, -1);
    for (int y = 1; y < image.getHeight(); y++) {
      for (int x = 1; x < image.getWidth(); x++) {
        int pixel = image.getRGB(x, y);
        if ((pixel & 0xFFFFFF) == rgb
            && pixel == image.getRGB(x - 1, y)
            && pixel == image.getRGB(x, y - 1)) {
          area.add(x, y);
        }
      }
    }
    return area;
  }
}
