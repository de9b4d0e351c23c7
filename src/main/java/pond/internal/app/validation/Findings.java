package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import pond.internal.io.plot.FlowPlots;
import pond.internal.io.plot.LinePlot;
import pond.internal.io.plot.MapPlot;
import pond.internal.io.plot.Quantity;
import pond.model.Flow;

/** What an experiment found. */
public final class Findings {
  private final List<String> paragraphs = new ArrayList<>();
  private final List<Check> checks = new ArrayList<>();
  private final Map<String, Supplier<byte[]>> figures = new LinkedHashMap<>();
  private final Map<String, String> tables = new LinkedHashMap<>();

  Findings() {}

  /** The checks that missed their target. */
  public List<Check> failures() {
    return checks.stream().filter(check -> !check.holds()).toList();
  }

  /** The number of checks that have a target. */
  public long judged() {
    return checks.stream().filter(Check::isJudged).count();
  }

  /** Adds a paragraph on the method, from a format and its arguments. */
  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path.
  void describe(String format, Object... arguments) {
    paragraphs.add(String.format(Locale.ROOT, format, arguments));
  }

  void add(Check check) {
    checks.add(check);
  }

  /** Adds a figure of one or more panels, and its numbers. */
  void figure(String stem, String title, List<Chart> panels) {
    figures.put(stem, () -> LinePlot.png(title, panels.stream().map(Chart::plot).toList()));
    tables.put(stem, Chart.csv(panels));
  }

  void figure(String stem, String title, Chart chart) {
    figure(stem, title, List.of(chart));
  }

  void map(String stem, String title, Flow flow, Quantity quantity) {
    MapPlot map = FlowPlots.map(flow, quantity);
    figures.put(stem, () -> map.png(title));
  }

  List<String> paragraphs() {
    return paragraphs;
  }

  List<Check> checks() {
    return checks;
  }

  /** Pictures in PNG, by the stem of their file's name. */
  Map<String, Supplier<byte[]>> figures() {
    return figures;
  }

  /** Text in CSV, by the stem of its file's name. */
  Map<String, String> tables() {
    return tables;
  }
}
