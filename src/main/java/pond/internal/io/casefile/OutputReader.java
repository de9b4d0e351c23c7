package pond.internal.io.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import pond.internal.io.output.OutputPlan;
import pond.internal.io.output.OutputPlan.Format;
import pond.internal.io.output.OutputPlan.Probe;
import pond.model.Case;
import pond.model.DerivedField;
import pond.model.Grid;

/** Reads {@code [output]}, {@code [[probe]]} and {@code [checkpoint]}. */
final class OutputReader {
  static final List<String> OUTPUT_KEYS =
      List.of("every", "formats", "fields", "history_every", "average_from", "level");
  static final List<String> CHECKPOINT_KEYS = List.of("every_minutes", "every_steps");
  private static final List<Format> USUAL_FORMATS = List.of(Format.VTI, Format.NPZ, Format.PNG);
  private static final int USUAL_MINUTES = 10;

  /** Unless asked, a refined flow is resampled onto no more cells than this. */
  private static final double USUAL_CELLS = 1 << 24;

  private OutputReader() {}

  /** Reads the plan, and gives the case its share. The grid and the end are absent if faulty. */
  static OutputPlan read(
      Table root, Optional<Grid> grid, int levels, Optional<Double> end, Case.Builder builder) {
    Table output = root.table("output").allowOnly(OUTPUT_KEYS);
    Optional<Double> every = output.find("every").flatMap(s -> interval(s, end));
    Set<Format> formats = EnumSet.noneOf(Format.class);
    for (Setting format : output.orDefault("formats", USUAL_FORMATS).items()) {
      format.choice(Format.values()).ifPresent(formats::add);
    }

    Set<DerivedField> fields = new LinkedHashSet<>();
    for (Setting field : output.find("fields").map(Setting::items).orElse(List.of())) {
      field.choice(DerivedField.values()).ifPresent(fields::add);
    }
    Optional<Double> historyEvery = output.find("history_every").flatMap(Setting::positive);
    output.change(
        builder,
        output.find("average_from").flatMap(s -> startOfMeans(s, end)),
        Case.Builder::averageFrom);
    Table checkpoint = root.table("checkpoint").allowOnly(CHECKPOINT_KEYS);
    checkpoint.forbidBoth("every_minutes", "every_steps");
    Optional<Long> steps =
        checkpoint.find("every_steps").flatMap(s -> s.whole(1, Setting.LARGEST_WHOLE));
    Optional<Double> minutes =
        checkpoint.has("every_steps")
            ? Optional.empty()
            : checkpoint.orDefault("every_minutes", USUAL_MINUTES).positive();

    return new OutputPlan(
        every.map(OptionalDouble::of).orElse(OptionalDouble.empty()),
        Collections.unmodifiableSet(formats),
        List.copyOf(fields),
        historyEvery.map(OptionalDouble::of).orElse(OptionalDouble.empty()),
        probes(root, grid),
        root.find("reference")
            .flatMap(Setting::table)
            .flatMap(table -> ReferenceReader.read(table, grid)),
        minutes.orElse((double) USUAL_MINUTES),
        steps.map(OptionalLong::of).orElse(OptionalLong.empty()),
        level(output, grid, levels));
  }

  private static int level(Table output, Optional<Grid> grid, int levels) {
    if (levels == 0) {
      output.find("level").ifPresent(s -> s.warn("has no effect without [refinement]"));
      return 0;
    }
    int fitting = levels;
    while (fitting > 0
        && grid.isPresent()
        && Math.scalb((double) grid.get().cellCount(), fitting * grid.get().dimensions())
            > USUAL_CELLS) {
      fitting--;
    }
    return output
        .find("level")
        .flatMap(s -> s.whole(0, levels))
        .map(Long::intValue)
        .orElse(fitting);
  }

  private static Optional<Double> startOfMeans(Setting setting, Optional<Double> end) {
    Optional<Double> start = setting.number();
    if (start.isPresent() && end.isPresent() && start.get() >= end.get()) {
      setting.warn("is not before time.end = " + end.get() + ", so nothing will be averaged");
    }
    return start;
  }

  private static Optional<Double> interval(Setting setting, Optional<Double> end) {
    Optional<Double> every = setting.positive();
    if (every.isEmpty() || end.isEmpty() || end.get() / every.get() < Limits.SNAPSHOTS + 0.5) {
      return every;
    }
    return setting.refuse(
        String.format(
            Locale.ROOT,
            "asks for %.3g snapshots, and the limit is %d; make it %s or more",
            end.get() / every.get(),
            Limits.SNAPSHOTS,
            end.get() / Limits.SNAPSHOTS));
  }

  private static List<Probe> probes(Table root, Optional<Grid> grid) {
    List<Probe> probes = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Table table : root.tables("probe")) {
      String name = table.allowOnly(List.of("at", "name")).uniqueName("probe", names);
      table
          .require("at", "give a point, as in [0.5, 0.25]")
          .flatMap(setting -> position(setting, grid))
          .ifPresent(at -> probes.add(new Probe(name, at[0], at[1], at[2])));
    }
    return List.copyOf(probes);
  }

  private static Optional<double[]> position(Setting setting, Optional<Grid> grid) {
    Optional<double[]> point = GridReader.point(setting, grid.map(Grid::dimensions));
    if (point.isEmpty() || grid.isEmpty()) {
      return Optional.empty();
    }
    for (int axis = 0; axis < point.get().length; axis++) {
      double at = point.get()[axis];
      double lower = grid.get().lower(axis);
      double upper = grid.get().upper(axis);
      if (at < lower || at > upper) {
        return setting.refuse(
            "xyz".charAt(axis) + " = " + at + " lies outside the grid, " + lower + " to " + upper);
      }
    }
    return Optional.of(Arrays.copyOf(point.get(), 3));
  }
}
