package pond.internal.app.cli;

import picocli.CommandLine.Command;
import pond.internal.simd.kernel.KernelProvider;

/** {@code pond info}. */
@Command(name = "info", description = "Describe the JDK, the machine and the kernels it can run.")
final class InfoCommand extends Subcommand {
  @Override
  public Integer call() {
    VectorModule.load();
    out().println("pond " + Version.number());
    KernelProvider.describeMachine().forEach(out()::println);
    out().println("Memory for a grid: " + Units.bytes(Memory.available()));
    return ExitCode.DONE;
  }
}
