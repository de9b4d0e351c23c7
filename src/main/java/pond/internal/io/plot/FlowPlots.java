package pond.internal.io.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import pond.internal.io.plot.PlotPlan.Plane;
import pond.internal.io.plot.PlotPlan.Span;
import pond.internal.solver.ResampledFlow;
import pond.internal.solver.Stepper;
import pond.model.Flow;
import pond.model.Grid;

/** The plots of a flow. Each copies no more of it than a picture can show. */
public final class FlowPlots {
  /** A picture that no longer depends on the flow, so that any thread can draw it later. */
  public record Picture(String stem, Supplier<byte[]> png) {}

  private static final int MOST_INTERVALS = 2000;

  /** Across a window, by the number of axes. A cut across x reads the whole of a 3-D level. */
  private static final int[] ENOUGH_CELLS = {Integer.MAX_VALUE, MapPlot.LONGEST, 200};

  private final List<PlotPlan> plans;
  private final boolean usual;

  /** Plots of the same view share their sections, and with them the drawing of the bodies. */
  private final Map<View, List<Section>> sections = new HashMap<>();

  private record View(long cells, List<Span> window, Optional<Plane> plane) {}

  /** The chosen plots, or else those of density, pressure, temperature and Mach number. */
  public FlowPlots(Grid grid, List<PlotPlan> chosen) {
    usual = chosen.isEmpty();
    plans =
        usual
            ? List.of(
                PlotPlan.usual("density", Quantity.DENSITY, grid),
                PlotPlan.usual("pressure", Quantity.PRESSURE, grid),
                PlotPlan.usual("temperature", Quantity.TEMPERATURE, grid),
                PlotPlan.usual("mach", Quantity.MACH, grid))
            : chosen;
  }

  /** A picture for each plot. The usual profiles of a 1-D flow share one. */
  public List<Picture> of(Flow flow, String name) {
    String title = name + ", t = " + Ticks.rounded(flow.time());
    boolean line = flow.setup().grid().dimensions() == 1;
    if (line && usual) {
      List<LinePlot> panels =
          plans.stream().map(plan -> profile(resolved(flow, plan), plan)).toList();
      return List.of(new Picture("profiles", () -> LinePlot.png(title, panels)));
    }
    List<Picture> pictures = new ArrayList<>();
    for (PlotPlan plan : plans) {
      Function<String, byte[]> drawing =
          line ? profile(resolved(flow, plan), plan)::png : map(resolved(flow, plan), plan)::png;
      pictures.add(new Picture(plan.stem(), () -> drawing.apply(title)));
    }
    return pictures;
  }

  /** A refined flow on the first level that has a cell for each pixel, or else on its finest. */
  private static Flow resolved(Flow flow, PlotPlan plan) {
    if (!(flow instanceof Stepper stepper) || stepper.refined().isEmpty()) {
      return flow;
    }
    Grid grid = flow.setup().grid();
    int axes = grid.dimensions();
    double cells =
        IntStream.range(0, axes)
            .mapToDouble(a -> plan.window().get(a).length() / grid.spacing(a))
            .max()
            .orElseThrow();
    int level = 0;
    while (level < stepper.refined().orElseThrow().mesh().levels()
        && Math.scalb(cells, level) < ENOUGH_CELLS[axes - 1]) {
      level++;
    }
    return stepper.atLevel(level);
  }

  /** Loads fonts and the drawing code, which takes longer than drawing many pictures. */
  public static void warmUp() {
    double[] line = {0, 1};
    Canvas canvas = new Canvas(64, 64, "pond");
    new LinePlot("x", "y").curve("", line, line).draw(canvas, canvas.bounds());
    canvas.png();
  }

  /** A quantity over a 2-D flow, or over three planes of a 3-D one. */
  public static MapPlot map(Flow flow, Quantity quantity) {
    Grid grid = flow.setup().grid();
    return new FlowPlots(grid, List.of()).map(flow, PlotPlan.usual("", quantity, grid));
  }

  MapPlot map(Flow flow, PlotPlan plan) {
    List<Section> panels =
        sections.computeIfAbsent(
            new View(flow.setup().grid().cellCount(), plan.window(), plan.plane()),
            view -> Section.of(flow.setup(), view.window(), view.plane()));
    return new MapPlot(
        plan,
        panels.stream().map(section -> new Raster(flow, plan.quantity(), section)).toList(),
        plan.outlinesBlocks() && flow instanceof ResampledFlow resampled
            ? resampled.blocks()
            : List.of());
  }

  private static LinePlot profile(Flow flow, PlotPlan plan) {
    Grid grid = flow.setup().grid();
    Span window = plan.window().getFirst();
    double[] row = new double[grid.cells(0)];
    plan.quantity().rows(flow).read(0, 0, row);
    int[] shown = extremes(row, grid.cellAt(0, window.low()), grid.cellAt(0, window.high()) + 1);
    double[] xs = Arrays.stream(shown).mapToDouble(i -> grid.centre(0, i)).toArray();
    double[] ys = Arrays.stream(shown).mapToDouble(i -> row[i]).toArray();
    Scale scale = plan.scale(() -> Arrays.stream(ys));
    LinePlot plot = new LinePlot("x", plan.quantity().label()).curve("", xs, ys);
    plot.spanX(window);
    plan.range().ifPresent(plot::spanY);
    return scale.logarithmic() ? plot.logY() : plot;
  }

  /** The cells that hold the least and greatest value of each short interval, so peaks survive. */
  private static int[] extremes(double[] row, int from, int to) {
    int width = Math.ceilDiv(to - from, MOST_INTERVALS);
    IntStream.Builder cells = IntStream.builder();
    for (int start = from; start < to; start += width) {
      int least = start;
      int greatest = start;
      for (int i = start; i < Math.min(to, start + width); i++) {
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
}
