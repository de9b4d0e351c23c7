package pond.internal.io.casefile;

/** How large a case may be. docs/case-files.md states each of these. */
final class Limits {
  static final int FILE_BYTES = 1 << 20;
  static final int TOML_NESTING = 16;
  static final int CELLS_PER_AXIS = 100_000_000;
  static final long CELLS = 1_000_000_000_000L;
  static final int SNAPSHOTS = 100_000;

  /** The most entries of a list, and so the most obstacles, probes, and patches of a side. */
  static final int LIST_ENTRIES = 1000;

  static final int CONSTANTS = 1000;
  static final int NAME_LENGTH = 200;

  private Limits() {}
}
