package pond.internal.simd.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.kernel.Schedule.Pass;

/** Cuts a program into passes that the JIT can bear, at places that few values cross. */
final class Cutter {
  /**
   * The weight of a pass, in arithmetic calls of the Vector API. Above the lower figure, C1 can
   * compile a pass but not profile it. Once there, it would never reach C2, and stay a hundred
   * times slower.
   */
  private static final int HEAVIEST = Machine.compilesWithoutProfiling() ? 330 : 720;

  /** The weight of a load or a store. */
  private static final int ACCESS = 3;

  private final Program program;
  private final List<Expr> operations;
  private final Map<Expr, Integer> places = new HashMap<>();

  /** For each result, the place of the last operation that takes it; past all if it is stored. */
  private final int[] lastUse;

  /** For each place, the earlier results that are needed from there on. */
  private final int[] crossing;

  Cutter(Program program) {
    this.program = program;
    operations = program.operations();
    lastUse = new int[operations.size()];
    for (int at = 0; at < operations.size(); at++) {
      places.put(operations.get(at), at);
      for (Expr arg : operations.get(at).args()) {
        noteUse(arg, at);
      }
    }
    program.stores().values().forEach(value -> noteUse(value, operations.size()));
    crossing = new int[operations.size() + 2];
    for (int at = 0; at < operations.size(); at++) {
      crossing[at + 1] += crossing[at] + 1;
      crossing[lastUse[at] + 1]--;
    }
  }

  List<Pass> passes() {
    List<Pass> passes = new ArrayList<>();
    for (int start = 0, end; start < operations.size(); start = end) {
      int farthest = farthestEnd(start);
      end = farthest;
      for (int at = farthest; inSameStage(start, farthest) && at > (start + farthest) / 2; at--) {
        end = crossing[at] < crossing[end] ? at : end;
      }
      String stage = program.stageOf(operations.get(start));
      passes.add(new Pass(stage, operations.subList(start, end), new ArrayList<>()));
    }
    return passes;
  }

  private void noteUse(Expr value, int at) {
    Integer place = places.get(value);
    if (place != null) {
      lastUse[place] = at;
    }
  }

  private int farthestEnd(int start) {
    Map<Expr, Integer> lastTouched = new HashMap<>();
    int weight = 0;
    int end = start;
    for (; inSameStage(start, end); end++) {
      Expr operation = operations.get(end);
      for (Expr arg : operation.args().stream().distinct().toList()) {
        Integer touched = lastTouched.put(arg, end);
        weight += touched == null || end - touched > PassWriter.LONGEST_WAIT ? ACCESS : 0;
        int place = places.getOrDefault(arg, -1);
        // A result counts as stored until its last use in the pass.
        weight -= place >= start && lastUse[place] == end ? ACCESS : 0;
      }
      lastTouched.put(operation, end);
      weight += calls(operation) + ACCESS;
      if (weight > HEAVIEST) {
        break;
      }
    }
    return end;
  }

  private boolean inSameStage(int start, int at) {
    return at < operations.size()
        && program.stageOf(operations.get(at)).equals(program.stageOf(operations.get(start)));
  }

  private static int calls(Expr operation) {
    return switch (operation.op()) {
      case MINMOD -> 11;
      case AT_LEAST, AT_MOST -> 4;
      case IF_ABOVE -> 2;
      default -> 1;
    };
  }
}
