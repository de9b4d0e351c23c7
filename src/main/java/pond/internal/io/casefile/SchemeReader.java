package pond.internal.io.casefile;

import java.util.List;
import java.util.Optional;
import pond.model.Choice;
import pond.model.Gas;
import pond.model.Scheme;
import pond.model.Scheme.Lattice;
import pond.model.Scheme.Streaming;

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

  static Scheme read(Table table, int dimensions, Gas gas, String earlierStreaming) {
    table.allowOnly(KEYS);
    // Upwind5 is the default wherever it can be. Elsewhere the checkpoint says what has changed.
    if (!earlierStreaming.isEmpty() && !earlierStreaming.equals(Streaming.UPWIND5.key())) {
      table.orDefault("streaming", earlierStreaming);
    }
    Scheme scheme = Scheme.defaults(dimensions);
    scheme =
        table.change(
            scheme, table.find("lattice").flatMap(s -> s.choice(Lattice.values())), Scheme::with);
    scheme = table.change(scheme, choose(table, "energy", scheme.energy()), Scheme::with);
    scheme = table.change(scheme, choose(table, "collision", scheme.collision()), Scheme::with);
    // The resolved file names the streaming that this default gives, so that it keeps its meaning.
    scheme =
        table.change(
            scheme, choose(table, "streaming", scheme.forGas(gas).streaming()), Scheme::with);
    if (scheme.streaming() != Streaming.UPWIND5) {
      table.orDefault("lattice", scheme.lattice());
    }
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

  private static <E extends Enum<E> & Choice> Optional<E> choose(
      Table table, String name, E usual) {
    return table.orDefault(name, usual).choice(usual.getDeclaringClass().getEnumConstants());
  }
}
