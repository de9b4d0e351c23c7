package pond.internal.io.casefile;

import java.util.List;
import java.util.Optional;
import pond.model.Field;
import pond.model.Refinement;

/** Reads {@code [refinement]}. */
final class RefinementReader {
  static final List<String> KEYS =
      List.of("levels", "adaptive", "threshold", "regions", "surfaces");

  private RefinementReader() {}

  /** Empty if the case has none, or its levels are faulty. */
  static Optional<Refinement> read(Table root) {
    if (!root.has("refinement")) {
      return Optional.empty();
    }
    Table table = root.table("refinement").allowOnly(KEYS);
    return table
        .require("levels", "say how often the cells may be halved, as in levels = 3")
        .flatMap(setting -> setting.whole(1, Refinement.MOST_LEVELS))
        .map(levels -> complete(table, Refinement.of(levels.intValue())));
  }

  private static Refinement complete(Table table, Refinement bare) {
    Refinement refinement = bare;
    if (table.find("adaptive").flatMap(Setting::flag).orElse(false)) {
      refinement =
          table.change(
              bare.adaptive(),
              table.find("threshold").flatMap(Setting::number),
              Refinement::adaptive);
    } else {
      table.find("threshold").ifPresent(s -> s.warn("has no effect without adaptive = true"));
    }
    for (Table region : table.tables("regions")) {
      region.allowOnly(List.of("inside", "level"));
      Optional<Field> inside =
          region
              .require("inside", "give a condition, such as \"x < 0.1\"")
              .flatMap(Setting::movingRegion);
      Optional<Long> level = region.orDefault("level", bare.levels()).whole(1, bare.levels());
      if (inside.isPresent() && level.isPresent()) {
        refinement = refinement.withMovingRegion(inside.get(), level.get().intValue());
      }
    }
    Optional<Setting> surfaces = table.find("surfaces");
    return table.change(
        refinement,
        surfaces.flatMap(s -> s.whole(0, bare.levels())).map(Long::intValue),
        Refinement::withSurfaces);
  }
}
