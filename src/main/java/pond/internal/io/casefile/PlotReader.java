package pond.internal.io.casefile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import pond.internal.io.output.OutputPlan;
import pond.internal.io.output.ResultFiles;
import pond.internal.io.plot.ColourMap;
import pond.internal.io.plot.PlotPlan;
import pond.internal.io.plot.PlotPlan.Plane;
import pond.internal.io.plot.PlotPlan.Span;
import pond.internal.io.plot.Quantity;
import pond.internal.io.text.Spelling;
import pond.model.Choice;
import pond.model.Grid;

/** Reads {@code [[plot]]}. */
final class PlotReader {
  private static final List<String> KEYS =
      List.of("field", "name", "lower", "upper", "range", "scale", "colours", "plane", "blocks");
  private static final List<String> AXES = List.of("x", "y", "z");
  private static final Map<String, String> SYNONYMS =
      Map.of("density", "rho", "pressure", "p", "temperature", "T");

  /** A narrower span, for its distance from zero, has no distinct numbers for its pixels. */
  private static final double NARROWEST = 1e-11;

  private enum Spacing implements Choice {
    LINEAR,
    LOG
  }

  private final Grid grid;
  private final boolean isRefined;
  private final List<Quantity> fields;

  /** In lower case, as some file systems ignore the difference. */
  private final Set<String> names = new HashSet<>();

  PlotReader(Grid grid, boolean isRefined, List<String> tracers) {
    this.grid = grid;
    this.isRefined = isRefined;
    fields = new ArrayList<>(Quantity.all(grid.dimensions()));
    tracers.stream().map(Quantity::tracer).forEach(fields::add);
    if (isRefined) {
      fields.add(Quantity.LEVEL);
    }
  }

  List<PlotPlan> read(Table root, OutputPlan output) {
    if (root.has("plot") && !output.formats().contains(OutputPlan.Format.PNG)) {
      root.find("plot").orElseThrow().warn("has no effect, as output.formats lacks png");
    }
    return root.tables("plot").stream().flatMap(t -> plan(t.allowOnly(KEYS)).stream()).toList();
  }

  private Optional<PlotPlan> plan(Table table) {
    Optional<Quantity> field =
        table.require("field", "name one, such as \"vorticity\"").flatMap(this::field);
    Optional<Boolean> logarithmic =
        table.find("scale").flatMap(s -> s.choice(Spacing.values())).map(s -> s == Spacing.LOG);
    Optional<Span> range = table.find("range").flatMap(s -> range(s, logarithmic.orElse(false)));
    Optional<ColourMap> colours = table.find("colours").flatMap(this::colours);
    Optional<Plane> plane = table.find("plane").flatMap(this::plane);
    List<Span> window = window(table);
    boolean blocks = table.find("blocks").flatMap(this::blocks).orElse(false);
    return field.map(
        quantity ->
            new PlotPlan(
                ResultFiles.PLOT
                    + name(table, table.find("field").flatMap(Setting::text).orElseThrow()),
                quantity,
                window,
                range,
                logarithmic,
                colours,
                plane,
                blocks));
  }

  private Optional<Quantity> field(Setting setting) {
    List<String> keys = fields.stream().map(Quantity::key).toList();
    return setting
        .text()
        .map(text -> keys.contains(text) ? text : SYNONYMS.getOrDefault(text, text))
        .flatMap(
            key ->
                keys.contains(key)
                    ? Optional.of(fields.get(keys.indexOf(key)))
                    : setting.refuse(
                        ("this flow has no field " + Spelling.quote(key) + "; ")
                            + Spelling.nearest(key, keys)
                                .map(k -> "did you mean " + k + "? ")
                                .orElse("")
                            + ("(choose from " + String.join(", ", keys) + ")")));
  }

  private String name(Table table, String field) {
    Optional<Setting> setting = table.find("name");
    String name = setting.flatMap(Setting::text).orElse(field);
    if (setting.isEmpty()) {
      for (int n = 2; !names.add(name.toLowerCase(Locale.ROOT)); n++) {
        name = field + "-" + n;
      }
    } else if (!name.matches("[\\w-]{1,60}")) {
      setting.get().report("goes into file names, so give 1 to 60 of A-Z, a-z, 0-9, _ and -");
    } else if (!names.add(name.toLowerCase(Locale.ROOT))) {
      setting.get().report("another plot is already named " + Spelling.quote(name));
    }
    return name;
  }

  private static Optional<Span> range(Setting setting, boolean logarithmic) {
    return GridReader.point(setting, Optional.empty())
        .flatMap(
            ends -> {
              if (ends.length != 2 || !isWide(ends[0], ends[1])) {
                return setting.refuse("must be a lower and a higher value, as in [-1, 1]");
              }
              return logarithmic && ends[0] <= 0
                  ? setting.refuse("must be positive on a log scale, but starts at " + ends[0])
                  : Optional.of(new Span(ends[0], ends[1]));
            });
  }

  private static boolean isWide(double low, double high) {
    return high - low > Math.max(1e-290, NARROWEST * Math.abs(high)) && high - low < 1e290;
  }

  private Optional<ColourMap> colours(Setting setting) {
    return grid.dimensions() == 1
        ? setting.refuse("has no use in 1-D, where a plot is a line")
        : setting.choice(ColourMap.values());
  }

  private Optional<Boolean> blocks(Setting setting) {
    Optional<Boolean> wanted = setting.flag();
    if (wanted.orElse(false) && !isRefined) {
      setting.warn("has no effect without [refinement]");
    } else if (wanted.orElse(false) && grid.dimensions() == 1) {
      setting.warn("has no effect in 1-D; plot the field \"level\" instead");
    }
    return wanted;
  }

  private Optional<Plane> plane(Setting setting) {
    if (grid.dimensions() < 3) {
      return setting.refuse("cuts a 3-D grid, but this one is " + grid.dimensions() + "-D");
    }
    if (!(setting.node() instanceof Node.Entries given) || given.entries().size() != 1) {
      return setting.refuse("must give one coordinate, as in plane = { z = 0.5 }");
    }
    Table table = setting.table().orElseThrow().allowOnly(AXES);
    int axis = AXES.indexOf(table.names().getFirst());
    return table
        .find(table.names().getFirst())
        .filter(_ -> axis >= 0)
        .flatMap(Setting::number)
        .flatMap(
            at ->
                at >= grid.lower(axis) && at <= grid.upper(axis)
                    ? Optional.of(new Plane(axis, at))
                    : setting.refuse(
                        (AXES.get(axis) + " = " + at + " lies outside the grid, ")
                            + (grid.lower(axis) + " to " + grid.upper(axis))));
  }

  /** The part of the window that holds any flow. */
  private List<Span> window(Table table) {
    Optional<Integer> axes = Optional.of(grid.dimensions());
    Optional<double[]> lower = table.find("lower").flatMap(s -> GridReader.point(s, axes));
    Optional<double[]> upper = table.find("upper").flatMap(s -> GridReader.point(s, axes));
    List<Span> window = new ArrayList<>();
    for (Span whole : PlotPlan.wholeWindow(grid)) {
      int axis = window.size();
      double low = lower.map(corner -> corner[axis]).orElse(whole.low());
      double high = upper.map(corner -> corner[axis]).orElse(whole.high());
      Span shown = new Span(Math.max(low, whole.low()), Math.min(high, whole.high()));
      if ((lower.isPresent() || upper.isPresent()) && !isWide(shown.low(), shown.high())) {
        table
            .find(upper.isPresent() ? "upper" : "lower")
            .orElseThrow()
            .report(
                ("the window from " + AXES.get(axis) + " = " + low + " to " + high)
                    + (" holds none of the grid, " + whole.low() + " to " + whole.high()));
      }
      window.add(shown);
    }
    return List.copyOf(window);
  }
}
