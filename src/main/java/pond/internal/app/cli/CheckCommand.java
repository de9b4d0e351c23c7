package pond.internal.app.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import pond.internal.io.casefile.CaseFile;
import pond.internal.solver.Solver;
import pond.model.Case;

/** {@code pond check}. */
@Command(name = "check", description = "Check a case, and estimate its steps and memory.")
final class CheckCommand extends Subcommand {
  @Mixin private CaseArguments arguments = new CaseArguments();

  @Override
  public Integer call() {
    return arguments.readAnd(this::check);
  }

  private int check(CaseFile file) {
    Case setup = file.setup();
    file.warnings().forEach(new RunReport(err(), true)::warn);
    long bytes = Solver.bytesNeeded(setup);
    Memory.require(setup.grid().cellCount(), bytes);
    Solver.Outlook start = Solver.check(setup);
    double step = start.step();
    long steps = Math.min(setup.maxSteps(), (long) Math.ceil(setup.endTime() / step));
    out().println(file.name() + " is a valid case.");
    out().println("Grid:     " + setup.grid());
    out().println("Scheme:   " + setup.scheme());
    out().println("Mach:     up to " + Units.number(start.mach()) + " at the start");
    out().println("Step:     " + Units.number(step) + " at the start");
    out().println("Steps:    about " + Units.count(steps) + ", if the step stays so");
    out().println("Memory:   " + Units.bytes(bytes) + " of " + Units.bytes(Memory.available()));
    return ExitCode.DONE;
  }
}
