package pond.internal.io.output;

import java.util.HexFormat;

/** Keeps users' names as plain text in files that other programs interpret. */
public final class Quoting {
  private static final String STARTS_A_FORMULA = "=+-@";

  private Quoting() {}

  /** One CSV cell on one line, which no spreadsheet takes for a formula. */
  public static String csv(String text) {
    String cell = text.replaceAll("\\p{Cc}", " ");
    String visible = cell.stripLeading();
    if (!visible.isEmpty() && STARTS_A_FORMULA.indexOf(visible.charAt(0)) >= 0) {
      cell = "'" + cell;
    }
    // Spreadsheets in much of Europe split at semicolons.
    boolean splits = cell.contains(",") || cell.contains(";") || cell.contains("\"");
    return splits ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  /** A JSON string, in ASCII so that it reads the same in any encoding. */
  public static String json(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        json.append('\\').append(c);
      } else if (c < ' ' || c > '~') {
        json.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        json.append(c);
      }
    }
    return json.append('"').toString();
  }
}
