package pond.internal.solver;

import pond.internal.mesh.Box;
import pond.internal.parallel.ThreadPool;

/** Shares a block's own rows out among threads, in groups that are worth waking one for. */
final class RowGroups {
  private static final int CELLS_IN_GROUP = 4096;

  /** Work on the row of cells {@code (.., j, k)}. */
  @FunctionalInterface
  interface Action {
    void accept(int thread, int j, int k);
  }

  private RowGroups() {}

  static void forEach(Box cells, ThreadPool threads, Action action) {
    int rows = Math.ceilDiv(CELLS_IN_GROUP, cells.size(0));
    threads.run(
        Math.ceilDiv(cells.rows(), rows),
        (thread, group) -> {
          for (int row = group * rows; row < Math.min(cells.rows(), (group + 1) * rows); row++) {
            action.accept(thread, cells.rowJ(row), cells.rowK(row));
          }
        });
  }
}
