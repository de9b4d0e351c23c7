package pond.internal.app.cli;

import java.util.StringJoiner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import pond.internal.io.casefile.CaseFile;
import pond.internal.io.output.OutputSize;
import pond.internal.mesh.RefinedMesh;
import pond.internal.solver.Outlook;
import pond.internal.solver.Solver;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Refinement;

/** {@code pond check}. */
@Command(name = "check", description = "Check a case, and estimate its steps, memory and output.")
final class CheckCommand extends Subcommand {
  @Mixin private CaseArguments arguments = new CaseArguments();

  @Override
  public Integer call() {
    return arguments.readAnd(this::check);
  }

  private int check(CaseFile file) {
    Case setup = file.setup();
    RunReport report = new RunReport(err(), true);
    file.warnings().forEach(report::warn);
    long bytes = Solver.bytesNeeded(setup);
    boolean fits = bytes <= Memory.available();
    Outlook start = fits ? Outlook.of(setup) : Outlook.sampled(setup);
    report.warnOfLongStep(setup, start.cflNumber());
    start.warnings().forEach(report::warn);
    if (start.mesh().isPresent()) {
      bytes = Solver.bytesNeeded(setup, start.mesh().get().blocks());
    }
    double step = start.step();
    long steps = Math.min(setup.maxSteps(), (long) Math.ceil(setup.endTime() / step));
    out()
        .println(
            file.name()
                + " is a valid case"
                + (fits ? "." : ", as far as a sample of its cells shows."));
    out().println("Grid:     " + setup.grid());
    start.mesh().ifPresent(mesh -> out().println("Mesh:     " + RunReport.describeMesh(mesh)));
    out().println("Scheme:   " + setup.scheme());
    out().println("Mach:     up to " + Units.number(start.mach()) + " at the start");
    out().println("Step:     " + RunReport.describeStep(step, start.cflNumber()));
    out().println("Steps:    about " + Units.count(steps) + ", if the step stays so");
    out().println("Memory:   " + Units.bytes(bytes) + " of " + Units.bytes(Memory.available()));
    if (!fits) {
      out()
          .println(
              "Nodes:    "
                  + Memory.nodesFor(bytes)
                  + " or more with that much room each, under MPI");
    }
    out()
        .println(
            "Output:   "
                + describeOutput(
                    file, start, steps, Math.min(setup.endTime(), step * (double) steps)));
    for (int n = 0; n < start.bodies().size(); n++) {
      out()
          .println(
              "Obstacle: "
                  + setup.obstacles().get(n).name()
                  + " fills "
                  + describe(
                      start.bodies().get(n),
                      setup
                          .atLevel(setup.refinement().map(Refinement::surfaces).orElse(0))
                          .grid()));
    }
    return ExitCode.DONE;
  }

  private static String describeOutput(CaseFile file, Outlook start, long steps, double time) {
    long cells = start.mesh().map(RefinedMesh::cells).orElse(file.setup().grid().cellCount());
    OutputSize size =
        OutputSize.of(file.setup(), cells, file.output(), file.plots().size(), steps, time);
    String total = "about " + Units.bytes((long) size.total());
    return file.output().formats().isEmpty()
        ? total
        : total
            + ", with "
            + Units.count(size.snapshots())
            + (size.snapshots() == 1 ? " snapshot of " : " snapshots of ")
            + Units.bytes((long) size.eachSnapshot());
  }

  private static String describe(Outlook.Extent body, Grid grid) {
    StringJoiner text =
        new StringJoiner(", ")
            .add(Units.count(body.cells()) + (body.cells() == 1 ? " cell" : " cells"));
    if (body.faces() > 0) {
      text.add(
          "closes "
              + Units.count(body.faces())
              + (body.faces() == 1 ? " face" : " faces")
              + " between cells of gas");
    }
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      text.add(
          "xyz".charAt(axis)
              + " from "
              + Units.number(grid.face(axis, body.box().from(axis)))
              + " to "
              + Units.number(grid.face(axis, body.box().to(axis))));
    }
    return text.toString();
  }
}
