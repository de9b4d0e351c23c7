package pond.internal.io.output;

import pond.internal.io.output.OutputPlan.Format;
import pond.internal.solver.Covariance;
import pond.internal.solver.Solver;
import pond.model.Case;
import pond.model.Grid;

/**
 * The bytes that a run will leave, within a few per cent where its field files make up most of
 * them.
 *
 * @param snapshots how many there will be
 * @param eachSnapshot the files of one
 * @param rest the last state, the checkpoint, the means and the history
 */
public record OutputSize(long snapshots, double eachSnapshot, double rest) {
  /** A double with all its digits, and a comma. */
  private static final int TEXT_BYTES = 19;

  /** A map of a flow with some detail. */
  private static final int PICTURE_BYTES = 100_000;

  private static final int USUAL_PICTURES = 4;
  private static final int USUAL_COLUMNS = 24;

  /**
   * For a run of so many steps, up to a time.
   *
   * @param held the cells of the mesh
   * @param plots how many the case chooses; zero for the usual ones
   */
  public static OutputSize of(
      Case setup, long held, OutputPlan plan, int plots, long steps, double time) {
    Grid grid = setup.grid();
    double cells = (double) setup.atLevel(plan.level()).grid().cellCount();
    int variables = Names.variables(grid).size() + setup.tracers().size();
    int volume = FieldSet.hasVolume(setup) ? 1 : 0;
    int level = setup.refinement().isPresent() ? 1 : 0;
    int arrays =
        variables
            + volume
            + level
            + plan.fields().stream().mapToInt(field -> field.components(grid)).sum();
    int pictures = plots > 0 ? plots : grid.dimensions() == 1 ? 1 : USUAL_PICTURES;
    double each = plan.formats().contains(Format.PNG) ? (double) pictures * PICTURE_BYTES : 0;
    for (Format format : plan.formats()) {
      each += (format == Format.VTI ? (double) held : cells) * bytesOfCell(format, setup, arrays);
    }
    double rest =
        cells * bytesOfCell(Format.NPZ, setup, arrays)
            + (double) held * Double.BYTES * Solver.savedPerCell(setup);
    if (setup.averageFrom().isPresent()) {
      int means = variables + volume + Covariance.all(setup).size();
      rest += cells * bytesOfCell(Format.NPZ, setup, means);
      rest +=
          plan.formats().contains(Format.VTI) ? cells * bytesOfCell(Format.VTI, setup, means) : 0;
    }
    double lines =
        plan.historyEvery().isPresent()
            ? Math.min((double) steps, time / plan.historyEvery().getAsDouble())
            : (double) steps / History.STEPS_PER_LINE;
    rest += lines * TEXT_BYTES * (USUAL_COLUMNS + variables * plan.probes().size());
    // Round-off must not add a snapshot where the end is a multiple of the interval.
    double later = Math.ceil(time / plan.every().orElse(Double.MAX_VALUE) * (1 - 1e-9));
    return new OutputSize(1 + (long) later, each, rest);
  }

  /** All of it. */
  public double total() {
    return (double) snapshots * eachSnapshot + rest;
  }

  private static int bytesOfCell(Format format, Case setup, int arrays) {
    int dimensions = setup.grid().dimensions();
    int solid = setup.obstacles().isEmpty() ? 0 : 1;
    return switch (format) {
      case NPZ -> Double.BYTES * (arrays + (dimensions == 1 ? 2 : 0)) + solid;
      case VTI -> Double.BYTES * (arrays + (dimensions < 3 ? 1 : 0)) + solid;
      case CSV -> TEXT_BYTES * (arrays + dimensions) + 2 * solid;
      case PNG -> 0;
    };
  }
}
