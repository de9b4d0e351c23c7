package pond.internal.io.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns of numbers in a CSV file that pond wrote, thinned to what a plot can show. */
final class CsvColumns {
  private static final int MOST_LINES = 4000;
  private static final Pattern CELL =
      Pattern.compile("\\G(?:^|,)(?:\"((?:[^\"]|\"\")*+)\"|([^,]*))");

  private final List<String> names;
  private final List<double[]> lines = new ArrayList<>();

  /** Reads every line of a short file, and every second, fourth and so on of a long one. */
  CsvColumns(Path file) throws IOException {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
      names =
          CELL.matcher(Objects.requireNonNullElse(in.readLine(), ""))
              .results()
              .map(m -> m.group(1) != null ? m.group(1).replace("\"\"", "\"") : m.group(2))
              .map(name -> name.replaceFirst("^'(?=\\s*[-=+@])", ""))
              .toList();
      List<String> kept = new ArrayList<>();
      String last = "";
      long stride = 1;
      long count = 0;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        boolean keeps = count++ % stride == 0;
        last = keeps ? "" : line;
        if (keeps) {
          kept.add(line);
        }
        if (kept.size() == MOST_LINES) {
          List<String> all = kept;
          kept =
              new ArrayList<>(
                  IntStream.range(0, MOST_LINES / 2).mapToObj(n -> all.get(2 * n)).toList());
          last = line;
          stride *= 2;
        }
      }
      kept.add(last);
      kept.forEach(this::addLine);
    }
  }

  /** Leaves out a user's note, and a line that is still being written. */
  private void addLine(String line) {
    String[] cells = line.split(",", -1);
    if (cells.length == names.size()) {
      try {
        lines.add(Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray());
      } catch (NumberFormatException expected) {
        // Not a line of numbers.
      }
    }
  }

  List<String> names() {
    return names;
  }

  int length() {
    return lines.size();
  }

  boolean has(String name) {
    return names.contains(name);
  }

  /** The column of this name, which must exist. */
  double[] column(String name) {
    int index = names.indexOf(name);
    return lines.stream().mapToDouble(line -> line[index]).toArray();
  }
}
