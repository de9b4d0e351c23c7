package pond.internal.solver;

import java.util.Arrays;
import pond.internal.physics.Peers;
import pond.model.DivergedException;
import pond.model.InvalidCaseException;

/** Tells every process what went wrong in any of them, so that all take the same way out. */
final class Council {
  private static final long[] NONE = {};
  private static final int FAILED_CELLS = 1;
  private static final int BAD_VALUE = 2;

  private final Peers peers;
  private final Crew crew;
  private String badValue = "";

  Council(Peers peers, Crew crew) {
    this.peers = peers;
    this.crew = crew;
  }

  /** Notes that one of the user's formulas gave a value that no gas can have. */
  void note(InvalidCaseException fault) {
    badValue = fault.getMessage() + "\n";
  }

  /**
   * The codes of the cells that have failed anywhere since the last call, in order.
   *
   * @throws DivergedException if a bad value was noted anywhere
   */
  long[] failures() {
    double trouble =
        peers.max(!badValue.isEmpty() ? BAD_VALUE : crew.hasFailures() ? FAILED_CELLS : 0);
    if (trouble == 0) {
      return NONE;
    }
    long[] mine = crew.takeFailures();
    if (trouble == FAILED_CELLS) {
      return Arrays.stream(peers.gather(mine)).sorted().distinct().toArray();
    }
    long[] letters = peers.gather(badValue.chars().asLongStream().toArray());
    badValue = "";
    StringBuilder first = new StringBuilder();
    Arrays.stream(letters).takeWhile(c -> c != '\n').forEach(c -> first.append((char) c));
    throw new DivergedException(first.toString());
  }
}
