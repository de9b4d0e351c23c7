package pond.internal.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Box;

/**
 * Where {@link UniformGas} has filled one time level of a block with a state, so that later steps
 * need neither read those cells nor write them again. Whatever else changes a cell must {@link
 * #forget} it. Cells go in groups along x, at whose borders tiles are cut.
 */
final class UniformRuns {
  private static final int GROUP = 8;

  private final Box cells;

  /** By row and group, the bits of the state; a row is made when first filled. */
  private final long[] @Nullable [] @Nullable [] states;

  UniformRuns(Box cells) {
    this.cells = cells;
    states = new long[cells.rows()][][];
  }

  /** Threads may race to make a row. The loser's groups are then merely unknown. */
  void remember(int from, int to, int j, int k, long[] state) {
    long @Nullable [] @Nullable [] row = row(j, k);
    if (row == null) {
      row = new long[Math.ceilDiv(cells.size(0), GROUP)][];
      states[cells.rowNumber(j, k)] = row;
    }
    int end = to == cells.x1() ? row.length : group(to);
    Arrays.fill(row, Math.min(group(from + GROUP - 1), end), end, state);
  }

  void forget(int from, int to, int j, int k) {
    long @Nullable [] @Nullable [] row = row(j, k);
    if (row != null) {
      Arrays.fill(row, group(from), group(to - 1) + 1, null);
    }
  }

  /** How many cells from (i, j, k) on, or down, are known to hold a state; or are not. */
  int run(boolean known, long[] state, int i, int j, int k, boolean down, int most) {
    long @Nullable [] @Nullable [] row = row(j, k);
    if (row == null) {
      return known ? 0 : most;
    }
    int way = down ? -1 : 1;
    int run = 0;
    // Ghosts are never known.
    for (; run < most && (i + way * run < cells.x0() || i + way * run >= cells.x1()); run++) {
      if (known) {
        return 0;
      }
    }
    long[] same = state;
    int group = run < most ? group(i + way * run) : -1;
    for (; run < most && group >= 0 && group < row.length; group += way) {
      long[] held = row[group];
      // Most neighbours hold the very same array, which is quick to compare.
      if ((held != null && Arrays.equals(held, same)) != known) {
        return run;
      }
      same = known ? held : same;
      int first = cells.x0() + group * GROUP;
      run = down ? i + 1 - first : Math.min(first + GROUP, cells.x1()) - i;
    }
    return known ? Math.min(run, most) : most;
  }

  private long @Nullable [] @Nullable [] row(int j, int k) {
    return cells.contains(cells.x0(), j, k) ? states[cells.rowNumber(j, k)] : null;
  }

  private int group(int i) {
    return (i - cells.x0()) / GROUP;
  }
}
