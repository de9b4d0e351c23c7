package pond.internal.io.casefile;

import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import pond.internal.io.text.Spelling;

/** Applies {@code --set KEY=VALUE} to a parsed file. */
final class Overrides {
  private static final Pattern KEY = Pattern.compile("[\\p{L}\\d_.-]+");
  private static final Pattern FLAT_LIST = Pattern.compile("\\[[^\\[\\]{}()\"']*]");
  private static final int LONGEST_SHOWN = 80;

  /** Setting one of these keys drops the others, which could not stand beside it. */
  private static final Map<String, List<String>> RIVALS =
      Map.of(
          "cfl", List.of("dt"),
          "dt", List.of("cfl"),
          "every_minutes", List.of("every_steps"),
          "every_steps", List.of("every_minutes"),
          "inside", List.of("stl", "points"),
          "stl", List.of("inside", "points"),
          "points", List.of("inside", "stl"),
          "file", List.of("rho", "p", "T", "ux", "uy", "uz"));

  private final Origin origin;
  private final Faults faults;

  private Overrides(Origin origin, Faults faults) {
    this.origin = origin;
    this.faults = faults;
  }

  static void apply(String override, Node.Entries root, Faults faults) {
    String shown =
        override.length() > LONGEST_SHOWN ? override.substring(0, LONGEST_SHOWN) + "..." : override;
    Origin origin = new Origin("--set " + shown, 0, true);
    int equals = override.indexOf('=');
    String key = override.substring(0, Math.max(equals, 0)).strip();
    List<String> path = List.of(key.split("\\.", -1));
    if (!KEY.matcher(key).matches() || path.contains("") || path.size() > Limits.TOML_NESTING) {
      faults.add(origin, "write KEY=VALUE with a dotted key, as in time.end=0.5");
      return;
    }
    new Overrides(origin, faults).set(root, path, override.substring(equals + 1).strip());
  }

  private void set(Node parent, List<String> path, String text) {
    switch (parent) {
      case Node.Entries table -> setInTable(table.entries(), path, text);
      case Node.Items list -> setInList(list.items(), path, text);
      case Node.Scalar _ ->
          faults.add(origin, path.getFirst() + " cannot be set inside " + parent.describe());
      case Node.Unreadable _ -> {}
    }
  }

  private void setInTable(Map<String, Node> entries, List<String> path, String text) {
    String name = path.getFirst();
    if (path.size() > 1) {
      Node child = entries.computeIfAbsent(name, _ -> new Node.Entries(origin));
      if (child instanceof Node.Scalar(String _, Origin place) && BoundaryReader.isSide(name)) {
        Node.Entries spelledOut = new Node.Entries(place);
        spelledOut.entries().put("type", child);
        entries.put(name, spelledOut);
        child = spelledOut;
      }
      set(child, path.subList(1, path.size()), text);
    } else if (!text.isEmpty()) {
      for (String rival : RIVALS.getOrDefault(name, List.of())) {
        entries.computeIfPresent(rival, (_, old) -> old.origin().isOverride() ? old : null);
      }
      entries.put(name, value(text));
    } else if (entries.remove(name) == null) {
      faults.add(origin, "an empty value removes a key, but the case has no " + name + " there");
    }
  }

  private void setInList(List<Node> items, List<String> path, String text) {
    String name = path.getFirst();
    int index = name.matches("[0-9]{1,6}") ? Integer.parseInt(name) - 1 : -1;
    if (index < 0 || index >= items.size()) {
      faults.add(
          origin,
          ("a list's entries go by number, here 1 to " + items.size())
              + (", as in obstacle.1.type, and not by " + Spelling.quote(name)));
    } else if (path.size() > 1) {
      set(items.get(index), path.subList(1, path.size()), text);
    } else if (text.isEmpty()) {
      items.remove(index);
    } else {
      items.set(index, value(text));
    }
  }

  /** A TOML value; or else a word or formula, since shells take the quotes away. */
  private Node value(String text) {
    Optional<Node> parsed =
        TomlSyntax.parseValue(text, origin)
            .filter(node -> !(node instanceof Node.Scalar(Temporal _, _)));
    if (parsed.isPresent()) {
      return parsed.get();
    }
    if (FLAT_LIST.matcher(text).matches()) {
      List<Node> items = new ArrayList<>();
      for (String item : text.substring(1, text.length() - 1).split(",", -1)) {
        items.add(value(item.strip()));
      }
      return new Node.Items(items, origin);
    }
    if (text.startsWith("[") || text.startsWith("{")) {
      faults.add(
          origin,
          "not a valid TOML list or table; close every bracket, put words and formulas in"
              + " double quotes, and put the whole setting in single quotes for the shell");
      return new Node.Unreadable(origin);
    }
    return new Node.Scalar(text, origin);
  }
}
