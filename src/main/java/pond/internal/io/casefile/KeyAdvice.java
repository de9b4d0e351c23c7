package pond.internal.io.casefile;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import pond.internal.io.text.Spelling;

/** Guesses what an unknown key was meant to be. */
final class KeyAdvice {
  /** Names from other solvers and from textbooks, which no spelling check would find. */
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("density", "rho"),
          Map.entry("pressure", "p"),
          Map.entry("temperature", "T"),
          Map.entry("u", "ux"),
          Map.entry("v", "uy"),
          Map.entry("w", "uz"),
          Map.entry("velocity", "ux"),
          Map.entry("mu", "viscosity"),
          Map.entry("pr", "prandtl"),
          Map.entry("r", "gas_constant"),
          Map.entry("left", "x_low"),
          Map.entry("right", "x_high"),
          Map.entry("bottom", "y_low"),
          Map.entry("top", "y_high"),
          Map.entry("courant", "cfl"),
          Map.entry("rotation", "rotate"),
          Map.entry("offset", "translate"),
          Map.entry("position", "translate"),
          Map.entry("chord", "scale"),
          Map.entry("mesh", "grid"),
          Map.entry("gravity", "force"));

  private static final Map<String, List<String>> HOMES =
      Map.of(
          "grid", GridReader.KEYS,
          "gas", GasReader.KEYS,
          "scheme", SchemeReader.KEYS,
          "time", CaseAssembler.TIME_KEYS,
          "output", OutputReader.OUTPUT_KEYS,
          "checkpoint", OutputReader.CHECKPOINT_KEYS);

  private KeyAdvice() {}

  static Optional<String> meant(String name, List<String> known) {
    if (home(name).isPresent()) {
      return Optional.empty();
    }
    return Optional.ofNullable(SYNONYMS.get(name.toLowerCase(Locale.ROOT)))
        .filter(known::contains)
        .or(() -> Spelling.nearest(name, known));
  }

  /** Advice for a key that resembles none of its table's. */
  static String otherwise(String name, String table, List<String> known) {
    if (name.equals("format")) {
      return "it belongs above the first table";
    }
    return home(name)
        .map(home -> "it belongs under [" + home + "]")
        .orElse(
            (table.isEmpty() ? "a case has " : "the keys here are ") + String.join(", ", known));
  }

  private static Optional<String> home(String name) {
    return HOMES.keySet().stream()
        .filter(t -> HOMES.getOrDefault(t, List.of()).contains(name))
        .findAny();
  }
}
