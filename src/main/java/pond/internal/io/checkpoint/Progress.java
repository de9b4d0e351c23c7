package pond.internal.io.checkpoint;

import java.util.List;

/**
 * What a run has done so far, apart from its flow.
 *
 * @param seconds the time spent in steps
 * @param snapshotTimes the time of each snapshot written, by its number
 */
public record Progress(double seconds, List<Double> snapshotTimes) {
  /** A run that has not begun. */
  public static final Progress NONE = new Progress(0, List.of());
}
