package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;

/** A small case, and ways to look at its results. */
final class Samples {
  /** Sound travels at 1 and the stream at 2; the wave in uy is too weak to change either. */
  private static final String STREAM =
      """
      [grid]
      cells = [40, 20]
      lower = [0, 0]
      upper = [2, 1]
      [gas]
      gamma = 1.4
      [initial]
      rho = 1.4
      p = 1
      ux = 2
      uy = "0.001 * sin(pi * x)"
      [boundary]
      default = "periodic"
      [time]
      end = 0.125
      dt = 0.001953125
      [output]
      formats = ["npz"]
      """;

  private Samples() {}

  /** Writes a Mach 2 stream that takes 64 steps. */
  static Path stream(Path folder) throws IOException {
    return Files.writeString(folder.resolve("stream.toml"), STREAM);
  }

  /** A value in a run's summary.json, without quotes. */
  static String summary(Path results, String key) throws IOException {
    String json = Files.readString(results.resolve("summary.json"));
    return json.replaceFirst("(?s).*\"" + key + "\": *\"?([^\",\n]*).*", "$1");
  }

  static void assertSameBits(Path expected, Path actual) throws IOException {
    for (String array : List.of("rho", "ux", "uy", "p", "time")) {
      assertArrayEquals(finalArray(expected, array), finalArray(actual, array), array);
    }
  }

  static double[] finalValues(Path results, String name) throws IOException {
    ByteBuffer npy = ByteBuffer.wrap(finalArray(results, name)).order(ByteOrder.LITTLE_ENDIAN);
    // Eight bytes of magic and version, and two for the length of the header that follows.
    DoubleBuffer data = npy.position(10 + npy.getShort(8)).asDoubleBuffer();
    double[] values = new double[data.remaining()];
    data.get(values);
    return values;
  }

  private static byte[] finalArray(Path results, String name) throws IOException {
    try (ZipFile zip = new ZipFile(results.resolve("final.npz").toFile())) {
      return zip.getInputStream(zip.getEntry(name + ".npy")).readAllBytes();
    }
  }
}
