package pond.internal.solver.mpi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A folder of results, to compare with that of one process. */
public record Results(Path folder) {
  /** Every file must have the same bits, but for wall-clock times and the order of sums. */
  public void assertSameAs(Results alone) throws IOException {
    assertEquals(alone.names(), names());
    for (String name : names()) {
      switch (name) {
        case "summary.json" -> {
          for (String key :
              List.of("status", "message", "time", "steps", "cell_updates", "fallback_cells")) {
            assertEquals(alone.summary(key), summary(key));
          }
        }
        case "index.html" -> assertTrue(lines(name).contains("</html>"));
        case "history.csv" -> assertSameHistory(alone.lines(name), lines(name));
        case "checkpoint.pond" -> assertArrayEquals(alone.savedCells(), savedCells(), name);
        default -> {
          // A plot of a constant sum shows its round-off.
          if (!name.matches("(history|surface)_.*png")) {
            assertArrayEquals(alone.bytes(name), bytes(name), name);
          }
        }
      }
    }
  }

  public String summary(String key) throws IOException {
    String start = "  \"" + key + "\": ";
    String line = lines("summary.json").stream().filter(l -> l.startsWith(start)).findFirst().get();
    return line.substring(start.length()).replaceAll("^\"|\"?,?$", "");
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  public byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(file(name));
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(file(name));
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  /** What follows the header, without the checksums, which cover its wall-clock time. */
  private byte[] savedCells() throws IOException {
    byte[] file = bytes("checkpoint.pond");
    ByteBuffer view = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int start = 20 + view.getInt(12);
    if (new String(file, 0, start, StandardCharsets.ISO_8859_1).contains("refinement.levels=")) {
      view.putInt(start + 4 + 8 * view.getInt(start), 0);
    }
    return Arrays.copyOfRange(file, start, file.length - 4);
  }

  private static void assertSameHistory(List<String> expected, List<String> actual) {
    assertEquals(expected.size(), actual.size());
    assertEquals(expected.getFirst(), actual.getFirst());
    String[] columns = expected.getFirst().split(",", -1);
    for (int line = 1; line < expected.size(); line++) {
      for (int n = 0; n < columns.length; n++) {
        double value = Double.parseDouble(expected.get(line).split(",", -1)[n]);
        boolean isSum = !Double.isNaN(value) && columns[n].matches(".*_force_.");
        double error = isSum ? 1e-12 * (1 + Math.abs(value)) : 0;
        assertEquals(
            value, Double.parseDouble(actual.get(line).split(",", -1)[n]), error, columns[n]);
      }
    }
  }
}
