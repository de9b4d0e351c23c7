package pond.internal.app.cli;

import java.io.PrintWriter;
import picocli.AutoComplete.GenerateCompletion;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code pond} command. */
@Command(
    name = "pond",
    description = "A lattice Boltzmann solver for highly compressible gas flow.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    sortOptions = false,
    subcommands = {
      RunCommand.class,
      CheckCommand.class,
      CasesCommand.class,
      ValidateCommand.class,
      BenchCommand.class,
      KernelsCommand.class,
      InfoCommand.class,
      GenerateCompletion.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    int code =
        execute(
            new PrintWriter(new StandardOutput(), true, System.out.charset()),
            new PrintWriter(System.err, true, System.err.charset()),
            args);
    System.exit(code);
  }

  /** Carries out a command line, and returns its exit code. */
  static int execute(PrintWriter out, PrintWriter err, String... args) {
    CommandLine commands =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, _) -> Failures.reportUsage(e, err))
            .setExecutionExceptionHandler((e, _, _) -> Failures.report(e, err));
    try {
      int code = commands.execute(args);
      return out.checkError() ? Failures.reportLostOutput(err) : code;
    } catch (OutOfMemoryError e) {
      return Failures.report(e, err);
    } finally {
      err.flush();
    }
  }
}
