package pond.internal.io.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import pond.internal.io.plot.Raster.Extent;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Side;

/** The standard plots of a flow. Each copies no more of it than a picture can show. */
public final class FlowPlots {
  /** A picture that no longer depends on the flow, so that any thread can draw it later. */
  public record Picture(String stem, Supplier<byte[]> png) {}

  private static final List<String> AXES = List.of("x", "y", "z");
  private static final int MOST_INTERVALS = 2000;

  private FlowPlots() {}

  /** One picture of all profiles in 1-D, and otherwise a map of each quantity. */
  public static List<Picture> of(Flow flow, String name) {
    String title = name + ", t = " + rounded(flow.time());
    if (flow.setup().grid().dimensions() == 1) {
      List<LinePlot> panels = Arrays.stream(Quantity.values()).map(q -> profile(flow, q)).toList();
      return List.of(new Picture("profiles", () -> LinePlot.png(title, panels)));
    }
    List<Picture> pictures = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      MapPlot map = map(flow, quantity);
      pictures.add(new Picture(quantity.key(), () -> map.png(title)));
    }
    return pictures;
  }

  /** Loads fonts and the drawing code, which takes longer than drawing many pictures. */
  public static void warmUp() {
    double[] line = {0, 1};
    Canvas canvas = new Canvas(64, 64, "pond");
    new LinePlot("x", "y").curve("", line, line).draw(canvas, canvas.bounds());
    canvas.png();
  }

  /** A quantity along a 1-D flow. */
  public static LinePlot profile(Flow flow, Quantity quantity) {
    double[] row = quantity.row(flow, 0, 0);
    int[] shown = extremes(row);
    double[] xs = Arrays.stream(shown).mapToDouble(i -> flow.setup().grid().centre(0, i)).toArray();
    double[] ys = Arrays.stream(shown).mapToDouble(i -> row[i]).toArray();
    LinePlot plot = new LinePlot("x", quantity.label()).curve("", xs, ys);
    boolean wide = Scale.around(Arrays.stream(ys), false).logarithmicIfWide().logarithmic();
    return wide && quantity.suitsLogarithm() ? plot.logY() : plot;
  }

  /** A quantity over a 2-D flow, or over three planes of a 3-D one. */
  public static MapPlot map(Flow flow, Quantity quantity) {
    List<Raster> panels = new ArrayList<>(List.of(slice(flow, quantity, 0, 1)));
    if (flow.setup().grid().dimensions() == 3) {
      panels.add(slice(flow, quantity, 0, 2));
      panels.add(slice(flow, quantity, 1, 2));
    }
    ColourMap colours = quantity == Quantity.TEMPERATURE ? ColourMap.INFERNO : ColourMap.VIRIDIS;
    MapPlot map = MapPlot.of(quantity.label(), colours, panels);
    return quantity.suitsLogarithm() ? map : map.linear();
  }

  /** The cells that hold the least and greatest value of each short interval, so peaks survive. */
  private static int[] extremes(double[] row) {
    int width = Math.ceilDiv(row.length, MOST_INTERVALS);
    IntStream.Builder cells = IntStream.builder();
    for (int start = 0; start < row.length; start += width) {
      int least = start;
      int greatest = start;
      for (int i = start; i < Math.min(row.length, start + width); i++) {
        least = row[i] < row[least] ? i : least;
        greatest = row[i] > row[greatest] ? i : greatest;
      }
      cells.add(Math.min(least, greatest));
      if (least != greatest) {
        cells.add(Math.max(least, greatest));
      }
    }
    return cells.build().toArray();
  }

  private static Raster slice(Flow flow, Quantity quantity, int acrossAxis, int upAxis) {
    Grid grid = flow.setup().grid();
    int normal = 3 - acrossAxis - upAxis;
    Extent across = extent(grid, acrossAxis);
    Extent up = extent(grid, upAxis);
    int[] cell = new int[3];
    cell[normal] = plane(flow.setup(), normal);
    double[] values = new double[across.cells() * up.cells()];
    double[] row = {};
    for (int v = 0; v < up.cells(); v++) {
      cell[upAxis] = nearest(v, up.cells(), grid.cells(upAxis));
      for (int h = 0; h < across.cells(); h++) {
        cell[acrossAxis] = nearest(h, across.cells(), grid.cells(acrossAxis));
        if (h == 0 || acrossAxis != 0) {
          row = quantity.row(flow, cell[1], cell[2]);
        }
        values[v * across.cells() + h] = row[cell[0]];
      }
    }
    String plane = AXES.get(normal) + " = " + rounded(grid.centre(normal, cell[normal]));
    return new Raster(grid.dimensions() == 3 ? plane : "", across, up, values);
  }

  /** The middle of the flow, which is at the side if the grid holds half of a symmetric one. */
  private static int plane(Case setup, int axis) {
    int cells = setup.grid().cells(axis);
    boolean low = isMirror(setup, Side.of(axis, false));
    boolean high = isMirror(setup, Side.of(axis, true));
    if (low == high) {
      return cells / 2;
    }
    return low ? 0 : cells - 1;
  }

  private static boolean isMirror(Case setup, Side side) {
    return setup.boundary(side).stream().allMatch(patch -> patch.type() == Boundary.Type.SLIP);
  }

  private static Extent extent(Grid grid, int axis) {
    // Three slices share a picture, and the memory.
    int most = grid.dimensions() == 3 ? MapPlot.LONGEST / 2 : MapPlot.LONGEST;
    return new Extent(
        AXES.get(axis), grid.lower(axis), grid.upper(axis), Math.min(most, grid.cells(axis)));
  }

  private static int nearest(int sample, int samples, int cells) {
    return (int) ((sample + 0.5) * cells / samples);
  }

  private static String rounded(double value) {
    BigDecimal digits = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
    return Math.abs(value) < 1e6 && digits.scale() < 0 ? digits.toPlainString() : digits.toString();
  }
}
