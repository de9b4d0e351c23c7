package pond.internal.io.casefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import pond.model.Field;
import pond.model.Tracer;

/** Reads {@code [[tracer]]}. */
final class TracerReader {
  private static final List<String> KEYS = List.of("name", "initial", "schmidt");

  private final List<Table> tables;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Field> stored = new HashMap<>();

  /** Reads the names, which other tables need. */
  TracerReader(Table root) {
    tables = root.tables("tracer");
    for (Table table : tables) {
      String usual = "tracer" + (names.size() + 1);
      names.add(table.allowOnly(KEYS).orDefault("name", usual).text().orElse(usual));
    }
  }

  List<String> names() {
    return List.copyOf(names);
  }

  /** Offers a tracer the array of its name in a start file. */
  void startFrom(String name, Field array) {
    stored.put(name, array);
  }

  List<Tracer> read() {
    return IntStream.range(0, tables.size())
        .mapToObj(n -> read(names.get(n), tables.get(n)))
        .toList();
  }

  private Tracer read(String name, Table table) {
    Optional<Setting> formula = table.find("initial");
    if (formula.isPresent() && stored.containsKey(name)) {
      formula.get().warn("replaces the start file's " + name + "; leave it out to start from that");
    }
    return new Tracer(
        name,
        formula
            .map(setting -> StateReader.field(setting, false))
            .orElse(stored.getOrDefault(name, Field.constant(0))),
        table.orDefault("schmidt", 1).positive().orElse(1.0));
  }
}
