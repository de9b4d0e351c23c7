package pond.internal.kernel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import pond.internal.algebra.Expr;

/** Cuts a stage's operations into passes that the JIT can bear, where few values cross the cut. */
final class Cutter {
  /**
   * The Vector API calls in a pass. From some 300 on, the JIT's first compiler gives up on it, and
   * may then never hand it to the second, which leaves it a hundred times slower.
   */
  private static final int MOST_CALLS = Integer.getInteger("pond.pass", 200);

  private Cutter() {}

  static List<List<Expr>> cut(List<Expr> operations) {
    int[] crossing = crossing(operations);
    List<List<Expr>> passes = new ArrayList<>();
    for (int start = 0, end; start < operations.size(); start = end) {
      int farthest = start + longestPass(operations.subList(start, operations.size()));
      end = farthest;
      for (int at = farthest; farthest < operations.size() && at > (start + farthest) / 2; at--) {
        end = crossing[at] < crossing[end] ? at : end;
      }
      passes.add(operations.subList(start, end));
    }
    return passes;
  }

  /** For each place, the results before it that are still needed after it, within the stage. */
  private static int[] crossing(List<Expr> operations) {
    int[] crossing = new int[operations.size() + 1];
    Set<Expr> own = new HashSet<>(operations);
    Set<Expr> needed = new HashSet<>();
    for (int at = operations.size() - 1; at >= 0; at--) {
      needed.remove(operations.get(at));
      operations.get(at).args().stream().filter(own::contains).forEach(needed::add);
      crossing[at] = needed.size();
    }
    return crossing;
  }

  /** Counts operations, the loads of their arguments, and the stores of results not yet used. */
  private static int longestPass(List<Expr> operations) {
    Set<Expr> atHand = new HashSet<>();
    Set<Expr> unused = new HashSet<>();
    int calls = 0;
    for (int count = 0; count < operations.size(); count++) {
      Expr operation = operations.get(count);
      for (Expr arg : operation.args()) {
        calls += atHand.add(arg) ? 1 : 0;
        unused.remove(arg);
      }
      atHand.add(operation);
      unused.add(operation);
      calls +=
          switch (operation.op()) {
            case MINMOD -> 7;
            case IF_ABOVE -> 2;
            default -> 1;
          };
      if (calls + unused.size() > MOST_CALLS) {
        return count;
      }
    }
    return operations.size();
  }
}
