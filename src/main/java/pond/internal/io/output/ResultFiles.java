package pond.internal.io.output;

import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of the files in a results folder. */
public final class ResultFiles {
  public static final String FINAL = "final.npz";
  public static final String SUMMARY = "summary.json";
  public static final String HISTORY = "history.csv";
  public static final String COLLECTION = "fields.pvd";
  public static final String CHECKPOINT = "checkpoint.pond";
  public static final String CASE = "case.toml";

  /** Starts the names of the pictures of a {@code [[plot]]}. */
  public static final String PLOT = "plot-";

  private static final Pattern HISTORY_PLOT =
      Pattern.compile("history_(?:forces|probes|residual|flows|totals)\\.png");

  /** Starts the names of the files in a snapshot's folder of blocks. */
  static final String BLOCK = "block";

  private static final Pattern BLOCK_FOLDER = Pattern.compile("fields_(\\d{4,9})");
  private static final Pattern BLOCK_FILE = Pattern.compile(BLOCK + "_\\d{4,9}\\.vti");
  private static final int DIGITS = 4;
  private static final Set<String> SINGLE = Set.of(FINAL, SUMMARY, HISTORY, COLLECTION, CHECKPOINT);
  private static final Pattern SNAPSHOT =
      Pattern.compile(
          "fields_\\d{4,9}\\.(?:vti|vtr|vtm|npz|csv)"
              + "|surface_[\\w.+-]+_\\d{4,9}\\.vtp"
              + "|(?:profiles|density|pressure|temperature|mach|plot-[\\w-]+)_\\d{4,9}\\.png");

  private ResultFiles() {}

  /** The name of one of a snapshot's files, such as {@code fields_0003.vti}. */
  public static String snapshot(String stem, int number, String extension) {
    String digits = Integer.toString(number);
    return stem
        + "_"
        + "0".repeat(Math.max(0, DIGITS - digits.length()))
        + digits
        + "."
        + extension;
  }

  /** The snapshot that a file belongs to, if any. */
  public static OptionalInt snapshotNumber(String name) {
    return SNAPSHOT.matcher(name).matches()
        ? OptionalInt.of(
            Integer.parseInt(name, name.lastIndexOf('_') + 1, name.lastIndexOf('.'), 10))
        : OptionalInt.empty();
  }

  /** The snapshot whose blocks a folder of this name holds, if any. */
  public static OptionalInt blockFolderNumber(String name) {
    Matcher match = BLOCK_FOLDER.matcher(name);
    return match.matches() ? OptionalInt.of(Integer.parseInt(match.group(1))) : OptionalInt.empty();
  }

  /** Whether a file in such a folder is one of the blocks. */
  public static boolean isBlock(String name) {
    return BLOCK_FILE.matcher(name).matches();
  }

  /** Whether a run computes a file of this name. The case and its inputs are not computed. */
  public static boolean isResult(String name) {
    return SINGLE.contains(name)
        || HISTORY_PLOT.matcher(name).matches()
        || SNAPSHOT.matcher(name).matches();
  }

  /** Whether this is what a killed run leaves of a result that it was writing. */
  public static boolean isUnfinished(String name) {
    return name.endsWith(AtomicFile.UNFINISHED)
        && isResult(name.substring(0, name.length() - AtomicFile.UNFINISHED.length()));
  }
}
