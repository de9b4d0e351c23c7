package pond.internal.io.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.output.FakeStepper.box;
import static pond.internal.io.output.FakeStepper.initial;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pond.internal.io.output.FakeStepper;
import pond.internal.io.plot.PlotPlan.Span;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Side;
import pond.model.State;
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
    for (ColourMap map : List.of(ColourMap.VIRIDIS, ColourMap.INFERNO)) {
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
    Rectangle grey = areaOf(image, Silhouette.GREY);
    assertEquals(MapPlot.LONGEST / 4.0, grey.width, 4);
    assertEquals(grey.width, grey.height, 3);
    assertEquals(Canvas.BESIDE, grey.x, 2);
    assertEquals(Canvas.ABOVE, grey.y, 2);
  }

  @Test
  void logarithmicMapPutsTheGeometricMeanInTheMiddle() {
    Palette palette = palette(Quantity.DENSITY, Optional.empty(), 1, 100, 10_000);
    int[] shades = ColourMap.VIRIDIS.shades();
    assertEquals(shades[0], palette.colour(1));
    assertEquals(shades[128], palette.colour(100));
    assertEquals(shades[255], palette.colour(10_000));
  }

  @Test
  void signedFieldIsWhiteAtZeroInAnyRange() {
    int[] shades = ColourMap.DIVERGING.shades();
    Quantity ux = Quantity.all(2).get(4);
    Palette lopsided = palette(ux, Optional.of(new Span(-1, 2)), 0, 7);
    assertEquals(shades[128], lopsided.colour(0));
    assertEquals(shades[64], lopsided.colour(-5));
    assertEquals(shades[255], lopsided.colour(7));
    assertEquals(ColourMap.VIRIDIS.shades()[0], palette(ux, Optional.empty(), 9, 11).colour(9));
  }

  @Test
  void schlierenIsGreyAndOnePeakDoesNotHideTheRest() {
    double[] values =
        DoubleStream.concat(DoubleStream.generate(() -> 1).limit(999), DoubleStream.of(40))
            .toArray();
    Palette palette = palette(Quantity.SCHLIEREN, Optional.empty(), values);
    assertEquals(0xFFFFFF, palette.colour(0));
    assertEquals(0x7F7F7F, palette.colour(0.5));
    assertEquals(0, palette.colour(40));
  }

  @Test
  void bodyIsDrawnByItsOutlineOnACoarseGrid() throws IOException {
    Grid grid = Grid.of(new int[] {12, 6}, new double[] {0, 0}, new double[] {4, 2});
    Obstacle disc = Obstacle.slip("disc", (x, y, z) -> Math.hypot(x - 1.1, y - 0.9) < 0.6);
    BufferedImage image = decode(FlowPlots.map(flow(grid, disc), Quantity.DENSITY).png(""));
    for (double angle = 0; angle < 2 * Math.PI; angle += 0.05) {
      for (double radius : new double[] {0.585, 0.615}) {
        int rgb =
            pixel(
                image,
                300 * (1.1 + radius * Math.cos(angle)),
                300 * (1.1 - radius * Math.sin(angle)));
        assertEquals(radius < 0.6, rgb == Silhouette.GREY, radius + " at " + angle);
      }
    }
  }

  @Test
  void stretchedCellsKeepTheirPlacesInAWindow() {
    // Widths in proportion to x put the faces at 1, 2, 4, 8 and 16.
    Grid grid = Grid.of(new int[] {4}, new double[] {1}, new double[] {16}).withSpacing(0, x -> x);
    Extent extent = new Extent(grid, 0, new Span(3, 11), 100);
    int[] cells = Arrays.stream(extent.samplesOf(8)).map(extent::cell).toArray();
    assertArrayEquals(new int[] {1, 2, 2, 2, 2, 3, 3, 3}, cells);
  }

  @Test
  void axisymmetricFlowIsMirroredWithItsRadialVelocityReversed() {
    Grid grid =
        Grid.of(new int[] {2, 2}, new double[] {0, 0}, new double[] {2, 2}).withAxisymmetry();
    for (Quantity quantity : List.of(Quantity.PRESSURE, Quantity.all(2).get(5))) {
      Raster raster = FlowPlots.map(flow(grid), quantity).panels().getFirst();
      boolean odd = !quantity.equals(Quantity.PRESSURE);
      double outer = initial(odd ? Variable.UY : Variable.P, 0.5, 1.5, 0);
      assertEquals(outer, raster.at(0, 3));
      assertEquals(odd ? -outer : outer, raster.at(0, 0));
    }
  }

  private static FakeStepper flow(Grid grid, Obstacle... bodies) {
    Case.Builder setup =
        Case.builder(grid, Gas.ideal(1.4))
            .initial(State.empty().with(Variable.RHO, 1).with(Variable.P, 1))
            .boundaries(Boundary.outflow())
            .endTime(1);
    Arrays.stream(bodies).forEach(setup::obstacle);
    return new FakeStepper(setup.build());
  }

  private static int pixel(BufferedImage image, double across, double down) {
    return image.getRGB(Canvas.BESIDE + (int) across, Canvas.ABOVE + (int) down) & 0xFFFFFF;
  }

  private static Palette palette(Quantity quantity, Optional<Span> range, double... values) {
    PlotPlan plan =
        new PlotPlan(
            "",
            quantity,
            List.of(),
            range,
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            false);
    return new Palette(plan, () -> DoubleStream.of(values));
  }

  @Test
  void slicesCutThroughTheMiddle() {
    List<Raster> slices =
        FlowPlots.map(new FakeStepper(box(5, 3, 7).build()), Quantity.PRESSURE).panels();
    assertEquals(
        List.of("z = 7", "y = -0.625", "x = 2.25"),
        slices.stream().map(r -> r.section().caption()).toList());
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
        List.of("z = 13", "y = -0.875", "x = 2.25"),
        slices.stream().map(r -> r.section().caption()).toList());
  }

  @Test
  void machNumberUsesTheGasConstant() {
    FakeStepper flow = new FakeStepper(box(Gas.ideal(1.4).withGasConstant(287), 1).build());
    double speed = Math.hypot(initial(Variable.UX, 1.25, 0, 0), initial(Variable.UY, 1.25, 0, 0));
    double sound = Math.sqrt(1.4 * 287 * initial(Variable.T, 1.25, 0, 0));
    double[] row = new double[1];
    Quantity.MACH.rows(flow).read(0, 0, row);
    assertEquals(speed / sound, row[0], 1e-14);
  }

  @Test
  void surfaceShowsItsCoefficientsAlongTheAxisThatItSpans(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("surface.csv");
    Files.writeString(
        file, "x,y,p,heat_flux,cp,cf\n0,0,5,0,1,0.1\n0,1,5,0,0,0.2\n0,2,5,0,-1,0.1\n");
    assertEquals(2, SurfacePlot.panels(new CsvColumns(file)).size(), "no panel of heat flux");
    BufferedImage image = decode(SurfacePlot.png(file, ""));
    // The middle one of the three values of cp lies in the middle of the first panel.
    assertEquals(0x0072B2, pixel(image, 280, 170));
  }

  @Test
  void suctionIsUpwardsAndEachSideOfABodyHasItsColour(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("surface.csv");
    Files.writeString(file, "x,y,nx,ny,cp\n0,0.1,0,1,-1\n1,0.1,0,1,-1\n0,0,0,-1,1\n1,0,0,-1,1\n");
    BufferedImage image = decode(SurfacePlot.png(file, ""));
    assertTrue(areaOf(image, 0x0072B2).y + 400 < areaOf(image, 0xD55E00).y);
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
      assertTrue(
          decode(
                      new FlowPlots(flow.setup().grid(), List.of())
                          .of(flow, "odd")
                          .getLast()
                          .png()
                          .get())
                  .getWidth()
              > 300);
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
