package pond.internal.io.checkpoint;

import java.util.List;
import java.util.Map;

/**
 * What a run has done so far, apart from its flow.
 *
 * @param seconds the time spent in steps
 * @param snapshotTimes the time of each snapshot written, by its number
 * @param numbers whatever else a run must not forget, by names that are permanent once released
 */
public record Progress(double seconds, List<Double> snapshotTimes, Map<String, Double> numbers) {
  /** A run that has not begun. */
  public static final Progress NONE = new Progress(0, List.of());

  /** Progress without further numbers. */
  public Progress(double seconds, List<Double> snapshotTimes) {
    this(seconds, snapshotTimes, Map.of());
  }
}
