package pond.internal.app.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pond.internal.io.output.OutputPlan;
import pond.internal.io.plot.PlotPlan;

/**
 * What a run writes, and where.
 *
 * @param name the case's name, for plot titles and the default folder
 * @param resolvedToml the case as run, saved as case.toml
 * @param inputs the files that the case reads, by the relative name that {@code resolvedToml} gives
 *     each; they are copied to those names beside case.toml
 * @param folder where results go; without it, a new folder under out/
 * @param version pond's version, for summary.json
 */
public record RunRequest(
    String name,
    OutputPlan plan,
    List<PlotPlan> plots,
    String resolvedToml,
    Map<String, Path> inputs,
    Optional<Path> folder,
    Mode mode,
    String version) {

  /** What to do about results that are already in the folder. */
  public enum Mode {
    /** Refuse to run. */
    NEW,
    /** Remove them. */
    FORCE,
    /** Go on from their checkpoint, or from the start if there is none yet. */
    RESUME
  }
}
