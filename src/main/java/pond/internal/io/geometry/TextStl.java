package pond.internal.io.geometry;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import pond.internal.io.text.Spelling;

/** Parses the text form of STL, in any letter case and layout. Normals and names are ignored. */
final class TextStl {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)(e[-+]?\\d+)?");
  private static final int LONGEST_WORD = 400;
  private static final int END = -1;

  /** The byte-order mark, the end mark of DOS, and the no-break space. */
  private static final String IGNORED = "\uFEFF\u001A\u00A0";

  private final Reader reader;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder letters = new StringBuilder();
  private int filled;
  private int position;
  private int current = ' ';
  private int line = 1;
  private double[] corners = new double[9 * 64];
  private int count;

  TextStl(Reader reader) {
    this.reader = reader;
  }

  /** The nine coordinates of each triangle, from all the solids in the file. */
  double[] corners() throws IOException {
    String word = word();
    if (word.isEmpty()) {
      throw new StlException("it is empty");
    }
    for (; !word.isEmpty(); word = word()) {
      if (!word.startsWith("solid")) {
        throw fault("solid, with which a text STL file starts", word);
      }
      skipRestOfLine();
      for (word = word(); word.equals("facet"); word = word()) {
        facet();
      }
      if (!word.startsWith("endsolid") && !word.equals("end") && !word.isEmpty()) {
        throw fault("facet or endsolid", word);
      }
      skipRestOfLine();
    }
    return Arrays.copyOf(corners, count);
  }

  private void facet() throws IOException {
    StlReader.requireAllowed(count / 9 + 1);
    if (count == corners.length) {
      corners = Arrays.copyOf(corners, 2 * count);
    }
    String word = word();
    if (word.equals("normal")) {
      for (int axis = 0; axis < 3; axis++) {
        word();
      }
      word = word();
    }
    if (!word.equals("outer")) {
      throw fault("outer loop", word);
    }
    expect("loop");
    for (int corner = 0; corner < 3; corner++) {
      expect("vertex");
      for (int axis = 0; axis < 3; axis++) {
        corners[count++] = number();
      }
    }
    for (String keyword : List.of("endloop", "endfacet")) {
      expect(keyword);
    }
  }

  private double number() throws IOException {
    String word = word();
    if (!NUMBER.matcher(word).matches()) {
      String advice =
          word.contains(",")
              ? " with a decimal point, not a comma"
              : word.contains("−") ? " with a plain -" : "";
      throw fault("a number" + advice, word);
    }
    double value = Double.parseDouble(word);
    if (Math.abs(value) > Float.MAX_VALUE) {
      throw fault("a number within the range of STL", word);
    }
    return value;
  }

  private void expect(String keyword) throws IOException {
    String word = word();
    if (!word.equals(keyword)) {
      throw fault(
          word.equals("vertex") ? keyword + ", as a facet has three corners" : keyword, word);
    }
  }

  private StlException fault(String wanted, String found) {
    String instead = found.isEmpty() ? "the file ends" : "found " + Spelling.quote(found);
    return new StlException("line " + line + ": expected " + wanted + ", but " + instead);
  }

  /** The next word in lower case; empty at the end of the file. */
  private String word() throws IOException {
    while (isBlank(current)) {
      advance();
    }
    letters.setLength(0);
    while (current != END && !isBlank(current) && letters.length() < LONGEST_WORD) {
      letters.append((char) current);
      advance();
    }
    return letters.toString().toLowerCase(Locale.ROOT);
  }

  private static boolean isBlank(int character) {
    return character != END
        && (Character.isWhitespace(character) || IGNORED.indexOf(character) >= 0);
  }

  private void skipRestOfLine() throws IOException {
    while (current != END && current != '\n' && current != '\r') {
      advance();
    }
  }

  private void advance() throws IOException {
    int previous = current;
    if (position == filled) {
      filled = Math.max(reader.read(buffer), 0);
      position = 0;
    }
    current = position < filled ? buffer[position++] : END;
    line += previous == '\n' || (previous == '\r' && current != '\n') ? 1 : 0;
  }
}
