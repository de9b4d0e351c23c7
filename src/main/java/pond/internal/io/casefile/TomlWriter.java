package pond.internal.io.casefile;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/** Prints a checked case. Formulas stay as written, and numbers read back to the same bits. */
final class TomlWriter {
  private TomlWriter() {}

  /** Prints the named keys of the root in this order, which must put plain values first. */
  static String write(Node.Entries root, List<String> order) {
    StringBuilder out = new StringBuilder("# The case as run, with overrides and defaults.\n");
    for (String name : order) {
      switch (root.entries().get(name)) {
        case null -> {}
        case Node.Entries table -> section(out, "[" + name + "]", table);
        case Node.Items list ->
            list.items().forEach(item -> section(out, "[[" + name + "]]", item));
        case Node value -> out.append(pair(name, value)).append('\n');
      }
    }
    return out.toString();
  }

  private static void section(StringBuilder out, String header, Node node) {
    if (node instanceof Node.Entries(Map<String, Node> entries, _) && !entries.isEmpty()) {
      out.append('\n').append(header).append('\n');
      entries.forEach((key, value) -> out.append(pair(key, value)).append('\n'));
    }
  }

  private static String pair(String key, Node value) {
    return (key.matches("[\\w-]+") ? key : string(key)) + " = " + inline(value);
  }

  private static String inline(Node node) {
    return switch (node) {
      case Node.Scalar(String text, _) -> string(text);
      case Node.Scalar scalar -> String.valueOf(scalar.value());
      case Node.Items list ->
          list.items().stream().map(TomlWriter::inline).collect(Collectors.joining(", ", "[", "]"));
      case Node.Entries table ->
          table.entries().entrySet().stream()
              .map(entry -> pair(entry.getKey(), entry.getValue()))
              .collect(Collectors.joining(", ", "{ ", " }"));
      case Node.Unreadable _ -> throw new IllegalStateException("the case has not been checked");
    };
  }

  private static String string(String text) {
    return "\"" + Toml.tomlEscape(text) + "\"";
  }
}
