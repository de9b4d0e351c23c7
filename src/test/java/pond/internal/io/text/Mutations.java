package pond.internal.io.text;

import java.io.ByteArrayOutputStream;
import java.util.Random;

/** Seeded damage, for the tests that readers refuse bad input cleanly. */
public final class Mutations {
  private static final String SIGNIFICANT = "0019-+.,e\"'[]{}()=#\\\n ^*<x";

  private Mutations() {}

  /** The bytes after one to three changes, deletions, copies or cuts. */
  public static byte[] of(byte[] original, Random random) {
    byte[] bytes = original;
    for (int left = 1 + random.nextInt(3); left > 0 && bytes.length > 0; left--) {
      int at = random.nextInt(bytes.length);
      int resume = at + 1;
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(bytes, 0, at);
      switch (random.nextInt(12)) {
        case 0 -> resume = bytes.length;
        case 1, 2 -> resume += random.nextInt(12);
        case 3, 4 -> {
          int from = random.nextInt(bytes.length);
          out.write(bytes, from, Math.min(random.nextInt(30), bytes.length - from));
        }
        case 5, 6, 7 -> out.write(random.nextInt(256));
        default -> out.write(SIGNIFICANT.charAt(random.nextInt(SIGNIFICANT.length())));
      }
      if (resume < bytes.length) {
        out.write(bytes, resume, bytes.length - resume);
      }
      bytes = out.toByteArray();
    }
    return bytes;
  }
}
