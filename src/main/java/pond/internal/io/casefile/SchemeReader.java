package pond.internal.io.casefile;

import java.util.List;
import java.util.Optional;
import pond.model.Scheme;

/** Reads {@code [scheme]}. */
final class SchemeReader {
  static final List<String> KEYS =
      List.of(
          "lattice",
          "energy",
          "streaming",
          "collision",
          "lanes",
          "frame_passes",
          "frame_tolerance",
          "safety_net");

  private SchemeReader() {}

  static Scheme read(Table table, int dimensions) {
    table.allowOnly(KEYS);
    Scheme scheme = Scheme.defaults(dimensions);
    scheme = table.change(scheme, choose(table, "lattice", scheme.lattice()), Scheme::with);
    scheme = table.change(scheme, choose(table, "energy", scheme.energy()), Scheme::with);
    scheme = table.change(scheme, choose(table, "streaming", scheme.streaming()), Scheme::with);
    scheme = table.change(scheme, choose(table, "collision", scheme.collision()), Scheme::with);
    scheme = table.change(scheme, choose(table, "lanes", scheme.lanes()), Scheme::with);
    scheme =
        table.change(
            scheme,
            table.orDefault("frame_passes", scheme.framePasses()).whole(1, Integer.MAX_VALUE),
            (s, passes) -> s.withFrameIteration(passes.intValue(), s.frameTolerance()));
    scheme =
        table.change(
            scheme,
            table.orDefault("frame_tolerance", scheme.frameTolerance()).number(),
            (s, tolerance) -> s.withFrameIteration(s.framePasses(), tolerance));
    return table.change(
        scheme, table.orDefault("safety_net", scheme.hasSafetyNet()).flag(), Scheme::withSafetyNet);
  }

  private static <E extends Enum<E>> Optional<E> choose(Table table, String name, E usual) {
    return table.orDefault(name, usual).choice(usual.getDeclaringClass().getEnumConstants());
  }
}
