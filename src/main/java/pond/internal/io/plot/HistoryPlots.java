package pond.internal.io.plot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import pond.internal.io.plot.FlowPlots.Picture;
import pond.internal.io.plot.PlotPlan.Span;
import pond.model.Variable;

/** Plots of the columns of history.csv against time. */
public final class HistoryPlots {
  /** As many as there are colours. */
  private static final int MOST_CURVES = 8;

  /** The share of a run whose forces may leave the plot: a sudden start would dwarf the rest. */
  private static final double START = 0.1;

  private static final List<String> TOTALS =
      List.of("mass", "energy", "kinetic_energy", "enstrophy", "mach_max", "dt");
  private static final List<String> FORCES = List.of("force_x", "force_y", "force_z");
  private static final List<String> COEFFICIENTS = List.of("cd", "cl", "cm");

  private final CsvColumns table;
  private final String name;
  private final List<Picture> pictures = new ArrayList<>();

  private HistoryPlots(CsvColumns table, String name) {
    this.table = table;
    this.name = name;
  }

  /** A picture for each kind of column that the file has, once it has two lines. */
  public static List<Picture> of(
      Path history, String name, List<String> probes, List<String> tracers) throws IOException {
    CsvColumns table = new CsvColumns(history);
    HistoryPlots plots = new HistoryPlots(table, name);
    if (table.length() > 1 && table.has("time")) {
      List<LinePlot> coefficients = plots.loads(COEFFICIENTS);
      plots.add("forces", coefficients.isEmpty() ? plots.loads(FORCES) : coefficients);
      plots.add("probes", plots.probes(probes, tracers));
      plots.add("flows", plots.loads(List.of("mass_flow", "heat_flow")));
      plots.add("residual", plots.own(List.of("residual")).stream().map(LinePlot::logY).toList());
      plots.add("totals", plots.own(TOTALS));
    }
    return plots.pictures;
  }

  private void add(String kind, List<LinePlot> panels) {
    if (!panels.isEmpty()) {
      pictures.add(new Picture("history_" + kind, () -> LinePlot.png(name + ": " + kind, panels)));
    }
  }

  private List<LinePlot> own(List<String> columns) {
    return columns.stream()
        .filter(table::has)
        .map(c -> new LinePlot("time", c).curve("", table.column("time"), table.column(c)))
        .toList();
  }

  /** A panel for each thing that the probes measure. */
  private List<LinePlot> probes(List<String> probes, List<String> tracers) {
    return Stream.concat(Arrays.stream(Variable.values()).map(Variable::key), tracers.stream())
        .flatMap(key -> panel(key, probes).stream())
        .toList();
  }

  private List<LinePlot> loads(List<String> keys) {
    return keys.stream().flatMap(key -> load(key).stream()).toList();
  }

  private Optional<LinePlot> load(String key) {
    List<String> owners =
        table.names().stream()
            .filter(column -> column.endsWith("_" + key))
            .map(column -> column.substring(0, column.length() - key.length() - 1))
            .toList();
    Optional<LinePlot> panel = panel(key, owners);
    double[] times = table.column("time");
    double settled = new Span(times[0], times[times.length - 1]).at(START);
    long early = Math.min(times.length - 2, Arrays.stream(times).filter(t -> t < settled).count());
    DoubleStream later =
        owners.stream()
            .limit(MOST_CURVES)
            .flatMapToDouble(owner -> Arrays.stream(table.column(owner + "_" + key)).skip(early));
    Scale scale = Scale.around(later, false).padded(0.15);
    panel.ifPresent(plot -> plot.spanY(new Span(scale.low(), scale.high())));
    return panel;
  }

  /** A curve for each owner that has the column {@code OWNER_key}. */
  private Optional<LinePlot> panel(String key, List<String> candidates) {
    List<String> owners = candidates.stream().filter(o -> table.has(o + "_" + key)).toList();
    String left =
        owners.size() > MOST_CURVES ? " (" + MOST_CURVES + " of " + owners.size() + ")" : "";
    LinePlot plot = new LinePlot("time", key + left);
    for (String owner : owners.subList(0, Math.min(MOST_CURVES, owners.size()))) {
      plot.curve(owner, table.column("time"), table.column(owner + "_" + key));
    }
    return owners.isEmpty() ? Optional.empty() : Optional.of(plot);
  }
}
