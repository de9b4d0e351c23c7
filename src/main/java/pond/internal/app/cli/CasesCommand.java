package pond.internal.app.cli;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import pond.internal.io.casefile.BuiltInCases;

/** {@code pond cases}. */
@Command(name = "cases", description = "List the built-in cases, or print one to start from.")
final class CasesCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "The case to print.")
  private @Nullable String name;

  @Override
  public Integer call() {
    List<String> names = BuiltInCases.names();
    if (name == null) {
      int width = names.stream().mapToInt(String::length).max().orElse(1);
      for (String each : names) {
        out().printf(Locale.ROOT, "%-" + width + "s  %s%n", each, BuiltInCases.summary(each));
      }
      return ExitCode.DONE;
    }
    out().print(BuiltInCases.text(name.replaceFirst("\\.toml$", "")));
    return ExitCode.DONE;
  }

  /** The names that the shell completes. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return BuiltInCases.names().iterator();
    }
  }
}
