package pond.internal.mesh;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Hands the rows of blocks that are gone to new ones. The collector would copy each new row twice,
 * and let the heap grow with the dead ones.
 */
public final class RowPool {
  private final Map<Integer, Deque<double[]>> byLength = new HashMap<>();

  /** A row with any values. */
  public double[] take(int length) {
    Deque<double[]> spare = byLength.get(length);
    return spare == null || spare.isEmpty() ? new double[length] : spare.pop();
  }

  /** Takes rows that nothing uses any longer, and lets go of half of those that nobody wanted. */
  public void refill(List<double[]> rows) {
    for (Deque<double[]> spare : byLength.values()) {
      for (int n = spare.size() / 2; n > 0; n--) {
        spare.removeLast();
      }
    }
    rows.forEach(row -> byLength.computeIfAbsent(row.length, _ -> new ArrayDeque<>()).push(row));
  }
}
