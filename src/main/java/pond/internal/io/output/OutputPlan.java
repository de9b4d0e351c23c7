package pond.internal.io.output;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import pond.model.Choice;
import pond.model.DerivedField;

/**
 * What a run writes, and when.
 *
 * @param every the time between snapshots; without it, only the first and last state
 * @param fields what snapshots and the last state hold besides the variables
 * @param historyEvery the time between lines of the history; without it, a number of steps
 * @param checkpointSteps steps between checkpoints; if present it replaces the minutes
 * @param level of refinement, onto which NumPy and CSV files are resampled
 */
public record OutputPlan(
    OptionalDouble every,
    Set<Format> formats,
    List<DerivedField> fields,
    OptionalDouble historyEvery,
    List<Probe> probes,
    Optional<Reference> reference,
    double checkpointMinutes,
    OptionalLong checkpointSteps,
    int level) {

  /** The kinds of snapshot file. */
  public enum Format implements Choice {
    VTI,
    NPZ,
    PNG,
    CSV
  }

  /** A point whose values go to the history. Coordinates that the grid lacks are zero. */
  public record Probe(String name, double x, double y, double z) {}
}
