package pond.internal.app.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that returns its exit code, and prints to streams that tests can replace. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  /** For what was asked for. */
  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** For progress, warnings and errors. */
  final PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
