package pond.internal.io.casefile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import pond.model.InvalidCaseException;

/** Collects what is wrong with a case, so that the user hears of all of it at once. */
final class Faults {
  private static final int MOST_SHOWN = 50;

  private record Fault(Origin origin, String text) {}

  private final List<Fault> faults = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> excused = new HashSet<>();

  void add(Origin origin, String reason) {
    faults.add(new Fault(origin, oneLine(origin, reason)));
  }

  void warn(Origin origin, String key, String reason) {
    warnings.add(oneLine(origin, key + ": " + reason));
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  private static String oneLine(Origin origin, String reason) {
    return (origin + ": " + reason).replaceAll("\\p{Cc}|\\R", "?");
  }

  void add(Origin origin, String key, String reason) {
    add(origin, key + ": " + reason);
    excuse(key);
  }

  /** Adds the model's fault and those attached to it, at the lines of their keys. */
  void add(InvalidCaseException fault, Node.Entries root) {
    List<Throwable> all = new ArrayList<>(List.of(fault));
    all.addAll(List.of(fault.getSuppressed()));
    for (Throwable each : all) {
      if (each instanceof InvalidCaseException invalid && !isExcused(invalid.key())) {
        add(locate(root, invalid.key()), invalid.key() + ": " + invalid.reason());
      }
    }
  }

  /** Notes that a key's trouble is reported, so that what follows from it need not be. */
  void excuse(String key) {
    excused.add(key);
  }

  /** Whether a fault is known at this key, within it or in a table around it. */
  boolean isExcused(String key) {
    return excused.stream().anyMatch(known -> isWithin(known, key) || isWithin(key, known));
  }

  boolean isEmpty() {
    return faults.isEmpty();
  }

  void throwIfAny() {
    if (!isEmpty()) {
      throw toException();
    }
  }

  CaseFileException toException() {
    List<String> lines =
        faults.stream()
            .sorted(Comparator.comparingInt(fault -> fault.origin().line()))
            .map(Fault::text)
            .distinct()
            .toList();
    String shown = String.join("\n", lines.subList(0, Math.min(lines.size(), MOST_SHOWN)));
    int more = lines.size() - MOST_SHOWN;
    return new CaseFileException(more > 0 ? shown + "\nand " + more + " more" : shown);
  }

  private static boolean isWithin(String inner, String outer) {
    return inner.equals(outer) || inner.startsWith(outer + ".");
  }

  /** The place of a key, or else of the nearest thing that stands in for it or holds it. */
  private static Origin locate(Node.Entries root, String key) {
    Node node = root;
    for (String part : key.split("\\.", -1)) {
      Node child = child(node, part);
      if (child.equals(node)) {
        break;
      }
      node = child;
    }
    return node.origin();
  }

  private static Node child(Node parent, String name) {
    if (parent instanceof Node.Items(List<Node> items, _)) {
      if (name.matches("[1-9]\\d{0,3}") && Integer.parseInt(name) <= items.size()) {
        return items.get(Integer.parseInt(name) - 1);
      }
      // Which of several patches is at fault is not known, unless only one has the key.
      List<Node> holders = items.stream().filter(item -> !child(item, name).equals(item)).toList();
      return holders.size() == 1 ? child(holders.getFirst(), name) : parent;
    }
    if (parent instanceof Node.Entries(Map<String, Node> entries, _)) {
      Node standIn = entries.getOrDefault("default", entries.getOrDefault("file", parent));
      return entries.getOrDefault(name, standIn);
    }
    return parent;
  }
}
