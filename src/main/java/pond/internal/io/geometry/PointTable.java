package pond.internal.io.geometry;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pond.internal.io.text.Spelling;

/** Parses columns of coordinates, as aerofoil databases, scripts and spreadsheets write them. */
final class PointTable {
  /** A point and the line that gave it. */
  record Row(double x, double y, int line) {
    double distance(Row other) {
      return Math.hypot(x - other.x, y - other.y);
    }
  }

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eEdD][-+]?\\d++)?");
  private static final Pattern DAMAGED_NUMBER = Pattern.compile("(?i)[-+.\\d].*|.\\.\\d+|nan|inf|");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("(^|[,;\\t])\"?(#(N/A|NV|[\\p{Lu}/0]{3,12}[!?])|#{3,}+(?=[,;\\t][-\\d]))");
  private static final Pattern COMMENT = Pattern.compile("#|!|//|^\\s*%");
  private static final Pattern FIELD_COMMA = Pattern.compile(",(?=[^\"]*+(\"[^\"]*+\"[^\"]*+)*+$)");
  private static final Pattern SPACED =
      Pattern.compile("[^\\s,]++(,\\d[^\\s,]*+)?+(\\s++[^\\s,]++(,\\d[^\\s,]*+)?+)++");
  private static final int LONGEST_LINE = 1000;

  private final List<Row> rows = new ArrayList<>();
  private List<String> heading = List.of();
  private List<String> firstRow = List.of();
  private int columnX;
  private int columnY = 1;
  private boolean named;
  private int decimalPointLine;
  private int decimalCommaLine;

  private PointTable() {}

  /** The points below any titles and headings. */
  static List<Row> parse(String text) throws IOException {
    PointTable table = new PointTable();
    int line = 0;
    for (String content : text.lines().toList()) {
      // The CSV files of Airfoil Tools go on with curves that are no part of the surface.
      if (!table.rows.isEmpty() && content.startsWith("Camber line")) {
        break;
      }
      table.take(content.replaceAll("\\p{Cf}", "").replace('−', '-'), ++line);
    }
    return table.rows;
  }

  private void take(String content, int line) throws IOException {
    if (SPREADSHEET_ERROR.matcher(content).find()) {
      throw new IOException(
          "line "
              + line
              + ": a spreadsheet's error stands for a number: "
              + Spelling.quote(content));
    }
    String data = COMMENT.split(content, 2)[0];
    if (data.length() > LONGEST_LINE) {
      throw new IOException("line " + line + ": too long; write one point on each line");
    }
    List<String> fields = fields(data);
    if (fields.isEmpty()) {
      // NumPy writes a heading as a comment.
      if (rows.isEmpty() && content.length() <= LONGEST_LINE && content.matches("[#%]\\s*\\S.*")) {
        heading = fields(content.substring(1));
      }
      return;
    }
    if (rows.isEmpty()) {
      if (isTitle(fields)) {
        heading = fields;
        return;
      }
      firstRow = fields;
      findColumns();
    }
    if (fields.size() <= Math.max(columnX, columnY) || !hasOnlyIdleExtras(fields)) {
      throw new IOException(
          ("line " + line + ": expected two numbers, x and y, but found " + Spelling.quote(data))
              + (fields.size() > 2
                  ? "; write decimals with a point, and head further columns with names"
                  : ""));
    }
    rows.add(new Row(number(fields.get(columnX), line), number(fields.get(columnY), line), line));
  }

  /** A title may hold numbers, as in NACA 0012; a first point with a slip in it is no title. */
  private boolean isTitle(List<String> fields) {
    long numbers = fields.stream().filter(NUMBER.asMatchPredicate()).count();
    if (fields.size() == 1 || numbers == 0) {
      return true;
    }
    boolean belowHeading = fields.size() == heading.size() && column("x") >= 0;
    return !belowHeading && !fields.stream().allMatch(DAMAGED_NUMBER.asMatchPredicate());
  }

  private void findColumns() {
    int y = column("y") >= 0 ? column("y") : column("z");
    named = heading.size() == firstRow.size() && column("x") >= 0 && y >= 0;
    if (named) {
      columnX = column("x");
      columnY = y;
    }
  }

  private int column(String axis) {
    return IntStream.range(0, heading.size())
        .filter(i -> heading.get(i).toLowerCase(Locale.ROOT).matches(axis + "([^a-z].*)?"))
        .findFirst()
        .orElse(-1);
  }

  /** Without a heading, a third column can only be the constant z of a CAD export. */
  private boolean hasOnlyIdleExtras(List<String> fields) {
    if (named) {
      int z = column("z");
      return fields.size() <= heading.size()
          && (z < 0 || z == columnY || (z < fields.size() && isAsInFirstRow(fields, z)));
    }
    return fields.size() == firstRow.size()
        && (fields.size() == 2 || (fields.size() == 3 && isAsInFirstRow(fields, 2)));
  }

  private boolean isAsInFirstRow(List<String> fields, int column) {
    return fields.get(column).replace("-", "").equals(firstRow.get(column).replace("-", ""));
  }

  private double number(String field, int line) throws IOException {
    double value =
        NUMBER.matcher(field).matches()
            ? Double.parseDouble(field.replace(',', '.').replaceFirst("[dD]", "e"))
            : Double.NaN;
    if (!(Math.abs(value) <= Float.MAX_VALUE)) {
      throw new IOException(
          "line " + line + ": expected a number, but found " + Spelling.quote(field));
    }
    decimalPointLine = field.contains(".") ? line : decimalPointLine;
    decimalCommaLine = field.contains(",") ? line : decimalCommaLine;
    if (decimalPointLine > 0 && decimalCommaLine > 0) {
      throw new IOException(
          ("line " + decimalCommaLine + " has a comma in a number, and line " + decimalPointLine)
              + " a point; write decimals with a point, and no thousands separators");
    }
    return value;
  }

  /** A comma parts the fields unless something else does; then it is a decimal comma. */
  private static List<String> fields(String data) {
    String text = data.replaceAll("[\\h&&[^\\t]]", " ").strip();
    String[] parts;
    if (text.contains(";") || text.contains("|")) {
      parts = text.split("[;|]", -1);
    } else if (text.contains(",") && !SPACED.matcher(text).matches()) {
      parts = FIELD_COMMA.split(text, -1);
    } else {
      parts = text.split("\\s+(?![(\\[])", -1);
    }
    List<String> fields =
        new ArrayList<>(Arrays.stream(parts).map(p -> p.replace("\"", "").strip()).toList());
    while (!fields.isEmpty() && fields.getLast().isEmpty()) {
      fields.removeLast();
    }
    return fields;
  }
}
