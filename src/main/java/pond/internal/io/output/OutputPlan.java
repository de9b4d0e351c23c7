package pond.internal.io.output;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import pond.model.Choice;

/**
 * What a run writes, and when.
 *
 * @param every the time between snapshots; without it, only the first and last state
 * @param checkpointSteps steps between checkpoints; if present it replaces the minutes
 */
public record OutputPlan(
    OptionalDouble every,
    Set<Format> formats,
    List<Probe> probes,
    double checkpointMinutes,
    OptionalLong checkpointSteps) {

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
