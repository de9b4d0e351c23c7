package pond.internal.app.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import pond.internal.io.casefile.BuiltInCases;
import pond.internal.io.casefile.CaseFile;
import pond.internal.io.casefile.CaseReader;
import pond.internal.io.text.HomeFolder;
import pond.model.InvalidCaseException;

/** The arguments that name a case, for each command that takes one. */
final class CaseArguments {
  @Parameters(paramLabel = "CASE.toml", description = "The case file.")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a key of the case file, as in --set time.end=2. Repeatable.")
  private List<String> overrides = new ArrayList<>();

  /** Reads the case and hands it to a command. Faults that the solver finds get their line too. */
  int readAnd(ToIntFunction<CaseFile> command) {
    return readAnd("", command);
  }

  /** The same, for a run that goes on from a checkpoint of this streaming, if it is not empty. */
  int readAnd(String earlierStreaming, ToIntFunction<CaseFile> command) {
    if (!Files.exists(file) && BuiltInCases.names().contains(file.toString())) {
      throw new UsageException(
          file
              + " is a built-in case, not a file. Save it first: pond cases "
              + file
              + " > "
              + file
              + ".toml");
    }
    CaseFile read = CaseReader.read(HomeFolder.expand(file), overrides, earlierStreaming);
    try {
      return command.applyAsInt(read);
    } catch (InvalidCaseException fault) {
      throw read.blame(fault);
    }
  }
}
