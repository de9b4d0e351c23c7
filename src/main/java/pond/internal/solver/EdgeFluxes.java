package pond.internal.solver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.model.Case;

/**
 * The fluxes through those sides of a block at which it meets another level: of mass, momentum and
 * energy, in a cell's order, and then of each tracer's mass.
 */
final class EdgeFluxes {
  private final Box cells;
  private final int slots;
  private final @Nullable CellArray[] own = new CellArray[6];
  private final @Nullable CellArray[] finer = new CellArray[6];
  private boolean exist;

  EdgeFluxes(Case setup, Box cells) {
    this.cells = cells;
    slots = slots(setup);
  }

  static int totals(Case setup) {
    return 2 + Math.max(2, setup.grid().dimensions());
  }

  static int slots(Case setup) {
    return totals(setup) + setup.tracers().size();
  }

  /** The ghosts just beyond one side of some cells. */
  static Box beyond(Box cells, int axis, boolean high) {
    return cells.with(axis, cells.from(axis) - 1, cells.to(axis) + 1).layer(axis, high);
  }

  /** Asks for a side's fluxes from now on, and for room for those of finer blocks there. */
  void keep(int axis, boolean high, boolean meetsFiner) {
    int side = 2 * axis + (high ? 1 : 0);
    if (own[side] == null) {
      own[side] = new CellArray(cells.layer(axis, high), slots);
    }
    if (meetsFiner && finer[side] == null) {
      finer[side] = new CellArray(beyond(cells, axis, high), slots);
    }
    exist = true;
  }

  boolean exist() {
    return exist;
  }

  /** The block's own, at the places of its outermost cells; empty unless they are kept. */
  CellArray own(int axis, boolean high) {
    return Objects.requireNonNullElse(own[2 * axis + (high ? 1 : 0)], CellArray.EMPTY);
  }

  /** The means of the finer faces, at the places of the first ghosts. */
  CellArray finer(int axis, boolean high) {
    return Objects.requireNonNullElse(finer[2 * axis + (high ? 1 : 0)], CellArray.EMPTY);
  }
}
