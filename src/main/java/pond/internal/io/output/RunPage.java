package pond.internal.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** index.html: a run's case, summary and plots on one page that needs no server. */
public final class RunPage {
  public static final String NAME = "index.html";

  private static final String SIGNATURE = "<meta name=\"generator\" content=\"pond run\">";
  private static final int HEAD_BYTES = 400;
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private final Path folder;
  private final String name;
  private final String caseText;
  private final Set<String> caseResults;

  /** The page of the run in this folder, which may have these {@link CaseResults}. */
  public RunPage(Path folder, String name, String caseText, Set<String> caseResults) {
    this.caseResults = caseResults;
    this.folder = folder;
    this.name = name;
    this.caseText = caseText;
  }

  /** Whether the page's name is free, or taken by an earlier run's page. */
  public boolean isOurs() throws IOException {
    Path file = folder.resolve(NAME);
    if (!Files.isRegularFile(file)) {
      return !Files.exists(file);
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), UTF_8).contains(SIGNATURE);
    }
  }

  /**
   * Writes the page for the pictures that are in the folder now.
   *
   * @param times those of the snapshots
   * @param summary the text of summary.json, once the run has ended
   */
  public void write(List<Double> times, Optional<String> summary) throws IOException {
    Map<String, StringJoiner> films = new TreeMap<>();
    StringJoiner figures = new StringJoiner(",", "[", "]");
    for (String file : pictures()) {
      OptionalInt number = ResultFiles.snapshotNumber(file);
      if (number.isEmpty()) {
        figures.add(Quoting.json(file));
      } else if (number.getAsInt() < times.size()) {
        films
            .computeIfAbsent(
                file.substring(0, file.lastIndexOf('_')), _ -> new StringJoiner(",", "[", "]"))
            .add(Integer.toString(number.getAsInt()));
      }
    }
    StringJoiner frames = new StringJoiner(",", "{", "}");
    films.forEach((stem, numbers) -> frames.add(Quoting.json(stem) + ":" + numbers));
    String data =
        ("{\"times\":" + times + ",\"films\":" + frames + ",\"figures\":" + figures)
            + (",\"summary\":" + summary.orElse("null") + "}");
    // Only < can end a script element, and JSON has it only inside strings.
    Map<String, String> slots =
        Map.of("name", html(name), "case", html(caseText), "data", data.replace("<", "\\u003c"));
    AtomicFile.write(
        folder.resolve(NAME),
        SLOT.matcher(template())
            .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), ""))));
  }

  private List<String> pictures() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(
              file ->
                  file.endsWith(".png")
                      && (ResultFiles.isResult(file) || caseResults.contains(file)))
          .sorted()
          .toList();
    }
  }

  private static String html(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String template() throws IOException {
    try (InputStream in = RunPage.class.getResourceAsStream("run-page.html")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    }
  }
}
