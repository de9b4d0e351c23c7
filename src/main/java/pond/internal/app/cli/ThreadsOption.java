package pond.internal.app.cli;

import picocli.CommandLine.Option;
import pond.model.Execution;

/** The option of every command that steps a flow. */
final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use in a process. Default: one for each core.")
  private int count = Execution.defaults().threads();

  /** Refuses a count that makes no sense. */
  int count() {
    if (count < 1) {
      throw new UsageException("--threads must be at least 1, not " + count + ".");
    }
    return count;
  }
}
