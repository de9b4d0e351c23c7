package pond.internal.app.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import pond.internal.app.validation.Findings;
import pond.internal.app.validation.Report;
import pond.internal.app.validation.Size;
import pond.internal.app.validation.Validation;
import pond.internal.io.output.NewFolder;
import pond.internal.io.text.Spelling;

/** {@code pond validate}. */
@Command(
    name = "validate",
    description = "Run the paper's experiments and the benchmarks against known answers.")
final class ValidateCommand extends Subcommand {
  /** For the help and for shell completion. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Validation.names().iterator();
    }
  }

  @Parameters(
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "The experiments to run; by default all: ${COMPLETION-CANDIDATES}.")
  private List<String> asked = new ArrayList<>();

  @Option(names = "--full", description = "Use the paper's and the benchmarks' own sizes.")
  private boolean full;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the report. Default: a new one under out/.")
  private @Nullable Path folder;

  @Mixin private ThreadsOption threads = new ThreadsOption();

  @Option(names = "--force", description = "Replace these experiments in the --out folder.")
  private boolean force;

  @Override
  public Integer call() throws IOException {
    List<String> names = names();
    int mostThreads = threads.count();
    Report report = open(names);
    VectorModule.load();
    List<String> failed = new ArrayList<>();
    for (String name : names) {
      if (!passes(name, report, mostThreads)) {
        failed.add(name);
      }
    }
    String count = (names.size() - failed.size()) + " of " + names.size() + " passed";
    out().println(count + ". The report is " + report.page());
    return failed.isEmpty() ? ExitCode.DONE : ExitCode.FAILURE;
  }

  private boolean passes(String name, Report report, int mostThreads) throws IOException {
    err().println("Running " + name + "...");
    long start = System.nanoTime();
    Findings findings = Validation.run(name, full ? Size.FULL : Size.DEFAULT, mostThreads);
    report.save(name, findings);
    String took = Units.duration((System.nanoTime() - start) * 1e-9);
    long held = findings.judged() - findings.failures().size();
    boolean passed = findings.failures().isEmpty();
    out()
        .println(
            (passed ? "pass  " : "FAIL  ")
                + name
                + ": "
                + held
                + " of "
                + findings.judged()
                + " checks, "
                + took);
    findings.failures().forEach(check -> out().println("      " + check));
    return passed;
  }

  private List<String> names() {
    List<String> known = Validation.names();
    List<String> names = asked.stream().map(n -> n.toLowerCase(Locale.ROOT)).distinct().toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw new UsageException(
            "no experiment is named " + Spelling.quote(name) + "; " + Spelling.advice(name, known));
      }
    }
    return names.isEmpty() ? known : names;
  }

  private Report open(List<String> names) throws IOException {
    Report report = new Report(makeFolder());
    Optional<Path> taken = report.inTheWay(names);
    if (taken.isPresent() && taken.get().equals(report.page())) {
      throw new UsageException("pond did not write " + report.page() + "; choose another --out");
    }
    if (taken.isPresent() && !force) {
      throw new UsageException(
          taken.get() + " exists; choose another --out, or replace it with --force");
    }
    return report;
  }

  private Path makeFolder() throws IOException {
    try {
      return folder != null
          ? Files.createDirectories(folder)
          : NewFolder.under(Files.createDirectories(Path.of("out")), "validation");
    } catch (FileSystemException failure) {
      throw new UsageException(
          "cannot make the folder "
              + failure.getFile()
              + ": a file is in the way, or there is no permission; choose another --out");
    }
  }
}
