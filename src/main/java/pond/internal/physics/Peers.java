package pond.internal.physics;

import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.model.Grid;

/** The processes that share a grid. All of them make the same calls in the same order. */
public interface Peers {
  /** The fewest cells that a process may hold along an axis that is split. */
  int THINNEST = GhostLine.REACH;

  /** A single process that holds everything. */
  static Peers alone(Grid grid) {
    return new Peers() {
      @Override
      public int count() {
        return 1;
      }

      @Override
      public Box owned() {
        return Box.of(grid);
      }

      @Override
      public void exchangeHalos(CellArray store) {}

      @Override
      public double max(double mine) {
        return mine;
      }

      @Override
      public long[] gather(long[] mine) {
        return mine;
      }
    };
  }

  int count();

  /** This process's cells. */
  Box owned();

  /**
   * Fills the halo wherever it is another process's cells, across periodic sides too. Each layer is
   * copied whole, with its own halo along the other axes.
   */
  void exchangeHalos(CellArray store);

  double max(double mine);

  /** Every process's values, joined. */
  long[] gather(long[] mine);
}
