package pond.internal.io.casefile;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import pond.internal.io.formula.Scope;
import pond.internal.io.text.Spelling;
import pond.model.Choice;
import pond.model.InvalidCaseException;

/** One table of a case. Defaults that are read from it stay in it, for the resolved file. */
record Table(String key, Node.Entries node, Scope scope, Faults faults) {
  /** Reports every other key, with the one that was probably meant. */
  Table allowOnly(List<String> known) {
    for (String name : names()) {
      if (!known.contains(name)) {
        Optional<String> meant = KeyAdvice.meant(name, known);
        meant.ifPresent(match -> faults.excuse(keyOf(match)));
        String advice =
            ForeignWords.key(name, known)
                .or(() -> meant.map(match -> "did you mean " + match + "?"))
                .orElseGet(() -> KeyAdvice.otherwise(name, key, known));
        Origin origin = node.entries().getOrDefault(name, node).origin();
        faults.add(origin, keyOf(name), "unknown key; " + advice);
      }
    }
    return this;
  }

  List<String> names() {
    return List.copyOf(node.entries().keySet());
  }

  void forEach(BiConsumer<String, Setting> action) {
    node.entries().forEach((name, value) -> action.accept(name, setting(name, value)));
  }

  boolean has(String name) {
    return node.entries().containsKey(name);
  }

  Optional<Setting> find(String name) {
    return Optional.ofNullable(node.entries().get(name)).map(value -> setting(name, value));
  }

  Optional<Setting> require(String name, String advice) {
    if (!has(name) && !faults.isExcused(keyOf(name))) {
      faults.add(node.origin(), keyOf(name), "is missing; " + advice);
    }
    return find(name);
  }

  /** The setting, which takes this value if it is not given. */
  Setting orDefault(String name, Object value) {
    return setting(name, node.entries().computeIfAbsent(name, _ -> nodeOf(value)));
  }

  /** Changes what the resolved file will say, and keeps the place for messages. */
  void replace(String name, String text) {
    node.entries().computeIfPresent(name, (_, old) -> new Node.Scalar(text, old.origin()));
  }

  /** The table within this one, which is empty if it is not given. */
  Table table(String name) {
    Node child = node.entries().computeIfAbsent(name, _ -> new Node.Entries(node.origin()));
    return setting(name, child)
        .table()
        .orElseGet(() -> new Table(keyOf(name), new Node.Entries(child.origin()), scope, faults));
  }

  /** The tables of a {@code [[name]]} list. */
  List<Table> tables(String name) {
    return find(name).map(Setting::items).orElse(List.of()).stream()
        .flatMap(item -> item.table().stream())
        .toList();
  }

  /** Reports two keys of which only one may be given. */
  void forbidBoth(String first, String second) {
    if (has(first)) {
      find(second).ifPresent(s -> s.report("give " + first + " or " + second + ", not both"));
    }
  }

  /** The {@code name} of a list's entry, which must differ from those taken before it. */
  String uniqueName(String kind, Set<String> taken) {
    String usual = kind + (taken.size() + 1);
    Setting setting = orDefault("name", usual);
    String name = setting.text().orElse(usual);
    if (name.isBlank()
        || name.length() > Limits.NAME_LENGTH
        || name.chars().anyMatch(Character::isISOControl)) {
      setting.report("must be one line of 1 to " + Limits.NAME_LENGTH + " characters");
    } else if (!taken.add(name)) {
      setting.report("another " + kind + " is already named " + Spelling.quote(name));
    }
    return name;
  }

  /** Makes a part of the model, and reports the model's objection at the key that it names. */
  <T> Optional<T> attempt(Supplier<T> maker) {
    try {
      return Optional.of(maker.get());
    } catch (InvalidCaseException fault) {
      String name = fault.key().substring(fault.key().lastIndexOf('.') + 1);
      faults.add(node.entries().getOrDefault(name, node).origin(), fault.key(), fault.reason());
      return Optional.empty();
    }
  }

  /** The part with a value applied to it, or as it was if the value is absent or refused. */
  <T, V> T change(T part, Optional<V> value, BiFunction<T, V, T> with) {
    return value.flatMap(v -> attempt(() -> with.apply(part, v))).orElse(part);
  }

  void report(String reason) {
    faults.add(node.origin(), key, reason);
  }

  private Node nodeOf(Object value) {
    return switch (value) {
      case List<?> list -> new Node.Items(list.stream().map(this::nodeOf).toList(), node.origin());
      case Choice option -> new Node.Scalar(option.key(), node.origin());
      default -> new Node.Scalar(value, node.origin());
    };
  }

  private Setting setting(String name, Node value) {
    return new Setting(keyOf(name), value, scope, faults);
  }

  private String keyOf(String name) {
    String shown = name.matches("[\\p{L}\\d_-]{1,60}") ? name : Spelling.quote(name);
    return key.isEmpty() ? shown : key + "." + shown;
  }
}
