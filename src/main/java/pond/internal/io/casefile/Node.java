package pond.internal.io.casefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import pond.internal.io.text.Spelling;

/** A TOML value that knows where it came from. Overrides and defaults are written into the tree. */
sealed interface Node {
  Origin origin();

  /** A string, long, double or boolean; or a date or time, which no key takes. */
  record Scalar(Object value, Origin origin) implements Node {}

  /** An array. */
  record Items(List<Node> items, Origin origin) implements Node {}

  /** A table, in the order of the file. */
  record Entries(SequencedMap<String, Node> entries, Origin origin) implements Node {
    Entries(Origin origin) {
      this(new LinkedHashMap<>(), origin);
    }
  }

  /** Stands for a value whose syntax error has been reported already. */
  record Unreadable(Origin origin) implements Node {}

  /** The value as a message names it. */
  default String describe() {
    return switch (this) {
      case Scalar(String text, _) -> "the text " + Spelling.quote(text);
      case Scalar scalar -> String.valueOf(scalar.value());
      case Items _ -> "a list";
      case Entries _ -> "a table";
      case Unreadable _ -> "unreadable";
    };
  }
}
