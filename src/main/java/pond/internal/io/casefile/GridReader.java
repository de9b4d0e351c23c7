package pond.internal.io.casefile;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import pond.internal.io.formula.Formula;
import pond.internal.io.formula.Scope;
import pond.internal.io.text.Spelling;
import pond.model.Grid;

/** Reads {@code [grid]} and {@code [constants]}, each of which may use the other. */
final class GridReader {
  static final List<String> KEYS = List.of("cells", "lower", "upper", "spacing", "axisymmetric");
  private static final List<String> AXES = List.of("x", "y", "z");
  private static final List<String> SPACINGS = List.of("dx", "dy", "dz");

  private final Table table;
  private final Table constants;
  private final Scope scope;

  GridReader(Table root) {
    table = root.table("grid").allowOnly(KEYS);
    constants = root.table("constants");
    scope = root.scope();
  }

  /** Reads the grid, if it is sound, and defines the constants and spacings in the scope. */
  Optional<Grid> read() {
    if (constants.names().size() > Limits.CONSTANTS) {
      constants.report("has more than the limit of " + Limits.CONSTANTS + " entries");
      throw table.faults().toException();
    }
    Optional<Grid> grid = readGrid(new Table(table.key(), table.node(), early(), table.faults()));
    for (int axis = 0; axis < SPACINGS.size(); axis++) {
      if (grid.isPresent()) {
        scope.define(SPACINGS.get(axis), grid.get().spacing(axis));
      } else {
        scope.markFailed(SPACINGS.get(axis));
      }
    }
    constants.names().forEach(name -> scope.withhold(name, "must be defined before it is used"));
    constants.forEach(GridReader::define);
    return grid;
  }

  /** The number of axes, which may be clear even if the grid has faults. */
  Optional<Integer> dimensions() {
    return table
        .find("cells")
        .filter(cells -> cells.node() instanceof Node.Items)
        .map(cells -> cells.items().size())
        .filter(count -> count >= 1 && count <= 3);
  }

  /** Reports a constant that an override adds and nothing uses: its name is surely misspelt. */
  void reportIdleOverrides(List<String> namesInFile) {
    for (String name : constants.names()) {
      if (!namesInFile.contains(name) && !scope.wasUsed(name)) {
        String advice = namesInFile.isEmpty() ? "" : "; " + Spelling.advice(name, namesInFile);
        constants.find(name).ifPresent(s -> s.report("no formula uses this constant" + advice));
      }
    }
  }

  private static void define(String name, Setting setting) {
    Scope scope = setting.scope();
    Scope.objection(name)
        .map(setting::<Formula>refuse)
        .orElseGet(() -> setting.formula(Formula::ofSpaceAndTime))
        .ifPresentOrElse(formula -> scope.define(name, formula), () -> scope.markFailed(name));
  }

  /** The constants that are known before the grid is. Their own faults are reported later. */
  private Scope early() {
    Scope early = scope.sibling();
    Faults unheard = new Faults();
    SPACINGS.forEach(early::markFailed);
    new Table(constants.key(), constants.node(), early, unheard).forEach(GridReader::define);
    if (unheard.isEmpty()) {
      // Then only the spacings can have kept a constant from its value.
      for (String name : constants.names()) {
        early.withhold(name, "depends on dx, dy or dz, so the grid cannot use it");
      }
    }
    SPACINGS.forEach(
        name -> early.withhold(name, "comes from the grid, so the grid cannot use it"));
    return early;
  }

  private Optional<Grid> readGrid(Table grid) {
    Optional<double[]> cells =
        grid.require("cells", "give a count for each axis, as in [400, 200]")
            .flatMap(s -> numbers(s, n -> n.whole(1, Limits.CELLS_PER_AXIS).map(Long::doubleValue)))
            .filter(counts -> isAllowed(grid, counts));
    Optional<Integer> axes = cells.map(counts -> counts.length).or(this::dimensions);
    Optional<double[]> lower =
        grid.require("lower", "give the low corner, as in [0, 0]").flatMap(s -> point(s, axes));
    Optional<double[]> upper =
        grid.require("upper", "give the high corner, as in [2, 1]").flatMap(s -> point(s, axes));
    if (lower.isEmpty() || upper.isEmpty() || cells.isEmpty()) {
      return Optional.empty();
    }
    int[] counts = Arrays.stream(cells.get()).mapToInt(count -> (int) count).toArray();
    Optional<Grid> read = grid.attempt(() -> Grid.of(counts, lower.get(), upper.get()));
    if (grid.find("axisymmetric").flatMap(Setting::flag).orElse(false)) {
      read = read.flatMap(flat -> grid.attempt(flat::withAxisymmetry));
    }
    return grid.has("spacing") ? stretched(read, grid.table("spacing").allowOnly(AXES)) : read;
  }

  private static Optional<Grid> stretched(Optional<Grid> equal, Table spacing) {
    Optional<Grid> grid = equal;
    for (int a = 0; a < AXES.size(); a++) {
      int axis = a;
      Optional<Setting> setting = spacing.find(AXES.get(axis));
      Optional<Formula> formula =
          setting.flatMap(s -> s.formula((text, scope) -> Formula.ofCoordinate(text, scope, axis)));
      if (formula.isPresent() && formula.get().constantValue().isPresent()) {
        setting
            .orElseThrow()
            .report(
                "must vary with "
                    + AXES.get(axis)
                    + ": it gives only the widths' proportions, and grid.cells their number");
      } else if (setting.isPresent()) {
        grid =
            grid.flatMap(
                g ->
                    formula.flatMap(
                        f -> spacing.attempt(() -> g.withSpacing(axis, f.asFunction()))));
      }
    }
    return grid;
  }

  private static boolean isAllowed(Table grid, double[] counts) {
    double total = Arrays.stream(counts).reduce(1, (a, b) -> a * b);
    boolean axesAllowed = counts.length >= 1 && counts.length <= 3;
    if (axesAllowed && total <= Limits.CELLS) {
      return true;
    }
    String reason =
        axesAllowed
            ? String.format(
                Locale.ROOT, "makes %.3g cells, and the limit is %d", total, Limits.CELLS)
            : "needs one, two or three entries, not " + counts.length;
    grid.find("cells").ifPresent(cells -> cells.report(reason));
    return false;
  }

  /** Reads coordinates, one for each axis of the grid. */
  static Optional<double[]> point(Setting setting, Optional<Integer> axes) {
    Optional<double[]> point = numbers(setting, Setting::number);
    if (point.isEmpty() || axes.isEmpty() || point.get().length == axes.get()) {
      return point;
    }
    int count = point.get().length;
    return setting.refuse(
        ("needs one entry for each axis of grid.cells, so " + axes.get() + ", not " + count)
            + (count > axes.get() ? "; write decimals with a point, not a comma" : ""));
  }

  private static Optional<double[]> numbers(
      Setting setting, Function<Setting, Optional<Double>> reader) {
    if (setting.node() instanceof Node.Scalar(String text, _)
        && text.matches("[-\\d.\\s]+[,x][-\\d.,x\\s]+")) {
      return setting.refuse("must be a list in brackets, as in [400, 200], with decimal points");
    }
    List<Optional<Double>> values = setting.items().stream().map(reader).toList();
    return values.stream().allMatch(Optional::isPresent)
        ? Optional.of(values.stream().mapToDouble(Optional::orElseThrow).toArray())
        : Optional.empty();
  }

  /**
   * The box of a grid with its cells halved so many times; or the grid itself, if that cannot be.
   */
  static Grid refined(Grid grid, int level) {
    int axes = grid.dimensions();
    if (level == 0
        || grid.isStretched()
        || IntStream.range(0, axes)
            .anyMatch(a -> (long) grid.cells(a) << level > Limits.CELLS_PER_AXIS)) {
      return grid;
    }
    return Grid.of(
        IntStream.range(0, axes).map(a -> grid.cells(a) << level).toArray(),
        IntStream.range(0, axes).mapToDouble(grid::lower).toArray(),
        IntStream.range(0, axes).mapToDouble(grid::upper).toArray());
  }
}
