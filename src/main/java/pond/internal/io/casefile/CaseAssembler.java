package pond.internal.io.casefile;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import pond.internal.io.formula.Scope;
import pond.internal.io.output.OutputPlan;
import pond.internal.io.plot.PlotPlan;
import pond.internal.solver.Surfaces;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.InvalidCaseException;
import pond.model.Refinement;

/** Reads every table of a parsed file, and puts the case together. */
final class CaseAssembler {
  static final List<String> TIME_KEYS = List.of("end", "cfl", "dt", "max_steps", "steady");

  /** The newest version of the case-file format. */
  private static final int FORMAT = 1;

  private static final double USUAL_CFL = 0.8;
  private static final List<String> AXES = List.of("x", "y", "z");
  private static final List<String> KEYS =
      List.of(
          "format",
          "constants",
          "grid",
          "refinement",
          "gas",
          "scheme",
          "initial",
          "tracer",
          "boundary",
          "sponge",
          "obstacle",
          "force",
          "time",
          "output",
          "reference",
          "probe",
          "plot",
          "checkpoint");

  private final Table root;
  private final Faults faults;

  CaseAssembler(Node.Entries tree, Faults faults) {
    root = new Table("", tree, new Scope(), faults);
    this.faults = faults;
  }

  CaseFile assemble(String name, Path folder, List<String> overrides, String earlierStreaming) {
    List<String> constantsInFile = root.table("constants").names();
    overrides.forEach(override -> Overrides.apply(override, root.node(), faults));
    checkFormat();
    root.allowOnly(KEYS);

    GridReader gridReader = new GridReader(root);
    Optional<Grid> grid = gridReader.read();
    Optional<Integer> axes = grid.map(Grid::dimensions).or(gridReader::dimensions);
    int dimensions = axes.orElse(2);
    Gas gas = GasReader.read(root.table("gas"));
    Case.Builder builder = Case.builder(grid.orElseGet(() -> standIn(dimensions)), gas);
    builder.scheme(SchemeReader.read(root.table("scheme"), dimensions, gas, earlierStreaming));
    Optional<Refinement> refinement = RefinementReader.read(root);
    refinement.filter(_ -> grid.isPresent()).ifPresent(builder::refinement);
    int levels = refinement.map(Refinement::levels).orElse(0);
    InputFiles inputs = new InputFiles(folder);
    TracerReader tracers = new TracerReader(root);
    builder.initial(InitialReader.read(root.table("initial"), grid, levels, inputs, tracers));
    tracers.read().forEach(builder::tracer);
    BoundaryReader boundaries = new BoundaryReader(tracers.names());
    boundaries.read(root.table("boundary"), dimensions, builder);
    root.tables("sponge").forEach(table -> builder.sponge(boundaries.sponge(table)));
    int surfaces = refinement.map(Refinement::surfaces).orElse(0);
    new ObstacleReader(grid.map(g -> GridReader.refined(g, surfaces)), gas, inputs)
        .read(root)
        .forEach(builder::obstacle);
    readForce(root.table("force").allowOnly(AXES), builder);
    Optional<Double> end = readTime(root.table("time").allowOnly(TIME_KEYS), builder);
    OutputPlan output = OutputReader.read(root, grid, levels, end, builder);
    List<PlotPlan> plots =
        grid.map(g -> new PlotReader(g, levels > 0, tracers.names()).read(root, output))
            .orElse(List.of());
    gridReader.reportIdleOverrides(constantsInFile);

    // Most of the model's rules depend on the number of axes, so they wait until that is known.
    Optional<Case> setup = axes.flatMap(_ -> build(builder));
    if (setup.map(Surfaces::names).filter(List::isEmpty).isPresent()) {
      root.find("reference")
          .ifPresent(s -> s.warn("has no effect, as the case has no obstacle and no wall"));
    }
    faults.throwIfAny();
    String resolved = TomlWriter.write(root.node(), KEYS);
    return new CaseFile(
        name,
        setup.orElseThrow(),
        output,
        plots,
        resolved,
        inputs.copies(),
        root.node(),
        faults.warnings());
  }

  private void checkFormat() {
    Setting setting = root.orDefault("format", FORMAT);
    long format = setting.whole(1, Integer.MAX_VALUE).orElse(1L);
    if (format > FORMAT) {
      setting.report(
          "this case is in format "
              + format
              + ", but this pond reads only "
              + FORMAT
              + "; install a newer pond");
      throw faults.toException();
    }
  }

  private static void readForce(Table force, Case.Builder builder) {
    for (String axis : AXES) {
      force
          .find(axis)
          .ifPresent(s -> builder.acceleration(AXES.indexOf(axis), StateReader.field(s, false)));
    }
  }

  private static Optional<Double> readTime(Table time, Case.Builder builder) {
    Optional<Double> end =
        time.require("end", "give the time at which the run ends").flatMap(Setting::positive);
    builder.endTime(end.orElse(1.0));
    time.forbidBoth("cfl", "dt");
    if (time.has("dt")) {
      time.change(builder, time.find("dt").flatMap(Setting::positive), Case.Builder::fixedStep);
    } else {
      time.change(builder, time.orDefault("cfl", USUAL_CFL).positive(), Case.Builder::cfl);
    }
    time.find("max_steps")
        .flatMap(steps -> steps.whole(0, Setting.LARGEST_WHOLE))
        .ifPresent(builder::maxSteps);
    time.change(builder, time.find("steady").flatMap(Setting::number), Case.Builder::steady);
    return end;
  }

  private Optional<Case> build(Case.Builder builder) {
    try {
      return Optional.of(builder.build());
    } catch (InvalidCaseException fault) {
      faults.add(fault, root.node());
      return Optional.empty();
    }
  }

  /** Stands in for a faulty grid, so that the rest can still be checked. */
  private static Grid standIn(int dimensions) {
    int[] cells = new int[dimensions];
    double[] upper = new double[dimensions];
    Arrays.fill(cells, 1);
    Arrays.fill(upper, 1);
    return Grid.of(cells, new double[dimensions], upper);
  }
}
