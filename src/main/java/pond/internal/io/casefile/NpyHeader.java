package pond.internal.io.casefile;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pond.internal.io.text.Spelling;

/**
 * The start of a NumPy array file, which describes the numbers after it.
 *
 * @param length its own size in bytes
 * @param width the size of a number in bytes
 */
record NpyHeader(
    int length, boolean isFloat, int width, ByteOrder order, boolean isFortran, List<Long> shape) {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST = 10_000;
  private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([^']*)'");
  private static final Pattern FORTRAN = Pattern.compile("'fortran_order':\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("'shape':\\s*\\(((?:\\d{1,18}(?:,\\s*|(?=\\)))){0,32})\\)");

  static NpyHeader read(InputStream source) throws IOException {
    DataInputStream in = new DataInputStream(source);
    if (!latin(in.readNBytes(MAGIC.length())).equals(MAGIC)) {
      throw new IOException("is not a NumPy array");
    }
    int version = in.readUnsignedShort() >> 8;
    int size =
        version == 1
            ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
            : Integer.reverseBytes(in.readInt());
    if (version < 1 || version > 3 || size < 0 || size > LONGEST) {
      throw new IOException("has a header that is damaged, or from a later NumPy");
    }
    String text = latin(in.readNBytes(size));
    String type = find(TYPE, text);
    if (!type.matches("[<>][fi][48]")) {
      throw new IOException(
          "holds values of type " + Spelling.quote(type) + "; convert it with .astype(float)");
    }
    return new NpyHeader(
        MAGIC.length() + (version == 1 ? 4 : 6) + size,
        type.charAt(1) == 'f',
        type.charAt(2) - '0',
        type.charAt(0) == '<' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
        find(FORTRAN, text).equals("True"),
        Arrays.stream(find(SHAPE, text).split("[,\\s]", -1))
            .filter(extent -> !extent.isEmpty())
            .map(Long::valueOf)
            .toList());
  }

  /** Refuses any other shape than the grid's. */
  void requireShape(List<Long> wanted) throws IOException {
    if (!shape.equals(wanted)) {
      String axes = List.of("(nx,)", "(ny, nx)", "(nz, ny, nx)").get(wanted.size() - 1);
      throw new IOException(
          ("has shape " + tuple(shape) + ", but the grid needs " + axes + " = " + tuple(wanted))
              + (shape.equals(wanted.reversed()) ? "; transpose it with .T" : ""));
    }
  }

  /** The size of the whole array file. */
  long fileBytes() {
    return length + shape.stream().reduce((long) width, (a, b) -> a * b);
  }

  private static String tuple(List<Long> shape) {
    String end = shape.size() == 1 ? ",)" : ")";
    return shape.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", end));
  }

  private static String find(Pattern entry, String text) throws IOException {
    Matcher matcher = entry.matcher(text);
    if (!matcher.find()) {
      throw new IOException("is not a plain array of numbers");
    }
    return matcher.group(1);
  }

  private static String latin(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
