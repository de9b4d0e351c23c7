package pond.internal.io.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Parses TOML into nodes. The only user of the TOML library's parser. */
final class TomlSyntax {
  private static final TomlParseOptions OPTIONS =
      TomlParseOptions.sourceless().withMaxNestingDepth(Limits.TOML_NESTING);
  private static final int SAMPLE = 1 << 15;
  private static final int HOPELESS = 200;
  private static final Pattern ASSIGNMENT = Pattern.compile("\\h*([\\w.-]+)\\h*[=:]");
  private static final Pattern LIST_ENTRY = Pattern.compile("\\h*\\{");
  private static final Pattern FOREIGN_COMMENT = Pattern.compile("\\h*(//|[;%!`#]|$)");

  private TomlSyntax() {}

  /**
   * Parses a file. Values with bad syntax are reported and left unreadable, so that the rest can
   * still be checked.
   *
   * @throws CaseFileException if the errors leave the file's structure in doubt
   */
  static Node.Entries parse(String text, Origin file, Faults faults) {
    // The parser recovers from errors slowly, so a long file of something else is caught early.
    if (text.length() > SAMPLE
        && Toml.parse(text.substring(0, SAMPLE), OPTIONS).errors().size() > HOPELESS) {
      throw new CaseFileException(
          file + ": this is no TOML file: it starts with over " + HOPELESS + " errors");
    }
    TomlParseResult parsed = Toml.parse(text, OPTIONS);
    if (!parsed.hasErrors()) {
      return table(parsed, file, List.of());
    }
    String[] lines = text.split("\n", -1);
    TreeMap<Integer, String> errors = new TreeMap<>();
    for (TomlParseError error : parsed.errors()) {
      int line = Math.clamp(error.position().line(), 1, lines.length);
      errors.putIfAbsent(line, String.valueOf(error.getMessage()));
    }
    errors.forEach(
        (line, message) -> {
          faults.add(file.atLine(line), SyntaxAdvice.explain(lines[line - 1], message));
          lines[line - 1] = standIn(lines[line - 1]);
        });
    TomlParseResult rest = Toml.parse(String.join("\n", lines), OPTIONS);
    if (rest.hasErrors()) {
      throw faults.toException();
    }
    return table(rest, file, List.copyOf(errors.keySet()));
  }

  /** Valid TOML that takes the place of a faulty line, where its role is clear. */
  private static String standIn(String line) {
    Matcher assignment = ASSIGNMENT.matcher(line);
    if (assignment.lookingAt()) {
      return assignment.group(1) + " = 0";
    } else if (LIST_ENTRY.matcher(line).lookingAt()) {
      return "0,";
    }
    return FOREIGN_COMMENT.matcher(line).lookingAt() ? "" : line;
  }

  /** Parses a lone value, if it is valid TOML. */
  static Optional<Node> parseValue(String text, Origin origin) {
    TomlParseResult parsed = Toml.parse("value = " + text, OPTIONS);
    return parsed.hasErrors() || parsed.size() != 1
        ? Optional.empty()
        : Optional.ofNullable(table(parsed, origin, List.of()).entries().get("value"));
  }

  private static Node.Entries table(TomlTable table, Origin origin, List<Integer> badLines) {
    Node.Entries node = new Node.Entries(origin);
    for (String key : table.keySet()) {
      Origin place = place(table.inputPositionOf(List.of(key)), origin);
      node.entries().put(key, node(table.get(List.of(key)), place, badLines));
    }
    return node;
  }

  private static Node node(@Nullable Object value, Origin origin, List<Integer> badLines) {
    if (value instanceof TomlTable table) {
      return table(table, origin, badLines);
    }
    if (value instanceof TomlArray array) {
      List<Node> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        items.add(node(array.get(i), place(array.inputPositionOf(i), origin), badLines));
      }
      return new Node.Items(items, origin);
    }
    return value == null || badLines.contains(origin.line())
        ? new Node.Unreadable(origin)
        : new Node.Scalar(value, origin);
  }

  private static Origin place(@Nullable TomlPosition position, Origin parent) {
    return position == null ? parent : parent.atLine(position.line());
  }
}
