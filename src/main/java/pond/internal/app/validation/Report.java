package pond.internal.app.validation;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import pond.internal.io.output.AtomicFile;
import pond.internal.io.output.Quoting;

/**
 * A folder of findings: a subfolder for each experiment, and one page that shows all that are
 * there, whichever run wrote them.
 */
public final class Report {
  private static final String SECTION = "section.html";

  private final Path folder;

  public Report(Path folder) {
    this.folder = folder;
  }

  public Path page() {
    return folder.resolve("index.html");
  }

  /** Something that saving these experiments would overwrite, other than pond's own page. */
  public Optional<Path> inTheWay(List<String> names) throws IOException {
    if (Files.exists(page())
        && !(Files.isRegularFile(page()) && read(page()).startsWith(Page.HEAD))) {
      return Optional.of(page());
    }
    return names.stream().map(folder::resolve).filter(Files::exists).findFirst();
  }

  /** Writes an experiment's files, and brings the page up to date. */
  public void save(String name, Findings findings) throws IOException {
    Path own = Files.createDirectories(folder.resolve(name));
    for (Map.Entry<String, Supplier<byte[]>> figure : findings.figures().entrySet()) {
      AtomicFile.write(
          own.resolve(figure.getKey() + ".png"), out -> out.write(figure.getValue().get()));
    }
    for (Map.Entry<String, String> table : findings.tables().entrySet()) {
      AtomicFile.write(own.resolve(table.getKey() + ".csv"), table.getValue());
    }
    AtomicFile.write(own.resolve("checks.csv"), csv(findings.checks()));
    AtomicFile.write(own.resolve(SECTION), Page.section(Validation.named(name), findings));
    AtomicFile.write(page(), Page.of(sections()));
  }

  private List<String> sections() throws IOException {
    List<String> sections = new ArrayList<>();
    for (String name : Validation.names()) {
      Path section = folder.resolve(name).resolve(SECTION);
      if (Files.isRegularFile(section)) {
        sections.add(read(section));
      }
    }
    return sections;
  }

  /** Unlike {@link Files#readString}, this takes a stranger's file in any encoding. */
  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }

  private static String csv(List<Check> checks) {
    StringBuilder csv = new StringBuilder("check,value,target,verdict\n");
    for (Check check : checks) {
      csv.append(Quoting.csv(check.subject()) + "," + check.value() + ",");
      csv.append(Quoting.csv(check.target()) + "," + check.verdict() + "\n");
    }
    return csv.toString();
  }
}
