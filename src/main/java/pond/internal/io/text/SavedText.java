package pond.internal.io.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Decodes text in whichever encoding and with whichever line ends an editor saved it. */
public final class SavedText {
  private static final int SAMPLE = 256;

  private SavedText() {}

  /** The text with plain line feeds, and without a byte-order mark or DOS's end-of-file mark. */
  public static String decode(byte[] bytes) {
    String text = wideCharset(bytes).map(c -> new String(bytes, c)).orElseGet(() -> narrow(bytes));
    return text.replaceFirst("^\\x{FEFF}+", "")
        .replaceFirst("\\x1A\\z", "")
        .replaceAll("\r{0,2}\n|\r", "\n");
  }

  /** Whether {@link #decode} has to guess a code page, and so may get all but ASCII wrong. */
  public static boolean needsCodePage(byte[] bytes) {
    return wideCharset(bytes).isEmpty() && asUtf8(bytes).isEmpty();
  }

  /** UTF-16 or UTF-32, if the first bytes show it by a mark or by their pattern of zeros. */
  public static Optional<Charset> wideCharset(byte[] start) {
    if (start.length < Integer.BYTES) {
      return Optional.empty();
    }
    int first = ByteBuffer.wrap(start).getInt();
    if (first == 0xFFFE0000 || first == 0x0000FEFF) {
      return Optional.of(StandardCharsets.UTF_32);
    }
    if (first >>> 16 == 0xFFFE || first >>> 16 == 0xFEFF) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    int length = Math.min(start.length, SAMPLE);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= length / 8) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  private static String narrow(byte[] bytes) {
    return asUtf8(bytes)
        .orElseGet(
            () -> new String(bytes, Charset.forName("windows-1252")).replaceFirst("^ï»¿", ""));
  }

  private static Optional<String> asUtf8(byte[] bytes) {
    try {
      return Optional.of(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException notUtf8) {
      return Optional.empty();
    }
  }
}
