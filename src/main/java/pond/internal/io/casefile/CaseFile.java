package pond.internal.io.casefile;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pond.internal.io.output.OutputPlan;
import pond.internal.io.plot.PlotPlan;
import pond.model.Case;
import pond.model.InvalidCaseException;

/** A case file that has been read and checked. */
public final class CaseFile {
  private final String name;
  private final Case setup;
  private final OutputPlan output;
  private final List<PlotPlan> plots;
  private final String resolvedToml;
  private final Map<String, Path> inputs;
  private final Node.Entries tree;
  private final List<String> readingWarnings;

  CaseFile(
      String name,
      Case setup,
      OutputPlan output,
      List<PlotPlan> plots,
      String resolvedToml,
      Map<String, Path> inputs,
      Node.Entries tree,
      List<String> readingWarnings) {
    this.name = name;
    this.setup = setup;
    this.output = output;
    this.plots = plots;
    this.resolvedToml = resolvedToml;
    this.inputs = Map.copyOf(inputs);
    this.tree = tree;
    this.readingWarnings = readingWarnings;
  }

  /** The file's name without its folder and extension. */
  public String name() {
    return name;
  }

  /** The flow problem. */
  public Case setup() {
    return setup;
  }

  /** What to write, and when. */
  public OutputPlan output() {
    return output;
  }

  /** The plots that the case chooses, in place of the usual ones. */
  public List<PlotPlan> plots() {
    return plots;
  }

  /**
   * The case with its overrides and defaults. With the inputs beside it, it gives the same bits.
   */
  public String resolvedToml() {
    return resolvedToml;
  }

  /**
   * The files that the case reads: from the name that the resolved case uses, which starts with
   * {@code input-} and is never that of a result, to where the file is now.
   */
  public Map<String, Path> inputs() {
    return inputs;
  }

  /** The doubts that arose in reading the case's files, and then {@link Case#warnings()}. */
  public List<String> warnings() {
    return Stream.concat(readingWarnings.stream(), setup.warnings().stream()).toList();
  }

  /** Words a fault that the solver found, with the file and line of the key at fault. */
  public CaseFileException blame(InvalidCaseException fault) {
    Faults faults = new Faults();
    faults.add(fault, tree);
    return faults.toException();
  }
}
