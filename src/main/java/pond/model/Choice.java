package pond.model;

import java.util.Locale;

/** One of the options of a setting. */
public interface Choice {
  /** The name in Java. */
  String name();

  /** The name in case files and results, such as {@code non-translational}. */
  default String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
