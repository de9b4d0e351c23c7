package pond.internal.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import pond.internal.io.casefile.CaseFileException;
import pond.internal.parallel.Launch;
import pond.internal.solver.mpi.MpiJob;

/** Turns what went wrong into a message and an exit code. Only pond's own bugs show a trace. */
final class Failures {
  private Failures() {}

  static int reportUsage(ParameterException mistake, PrintWriter err) {
    if (Launch.current().filter(launch -> !MpiJob.isFirstToFind(launch, mistake)).isPresent()) {
      return ExitCode.DONE;
    }
    CommandLine command = mistake.getCommandLine();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(err);
    } else {
      err.println("pond: " + mistake.getMessage());
      UnmatchedArgumentException.printSuggestions(mistake, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitCode.BAD_INPUT;
  }

  static int report(Throwable failure, PrintWriter err) {
    switch (failure) {
      case CaseFileException _ -> {
        // Each line starts with its file and line, which editors know how to follow.
        err.println(failure.getMessage());
        return ExitCode.BAD_INPUT;
      }
      case UsageException _ -> {
        err.println("pond: " + failure.getMessage());
        return ExitCode.BAD_INPUT;
      }
      case IOException _, UncheckedIOException _ -> err.println("pond: " + failure.getMessage());
      case OutOfMemoryError _ -> err.println("pond: ran out of memory. " + Memory.advice());
      default -> {
        err.println("pond: this is a bug in pond " + Version.number() + ". Please report it with:");
        failure.printStackTrace(err);
      }
    }
    return ExitCode.FAILURE;
  }

  static int reportLostOutput(PrintWriter err) {
    err.println("pond: could not write to standard output.");
    return ExitCode.FAILURE;
  }
}
