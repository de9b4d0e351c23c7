package pond.internal.parallel;

import static pond.internal.mesh.CellArray.HALO;

import java.util.Arrays;
import pond.internal.io.output.FakeStepper;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.model.Boundary;
import pond.model.Case;

/** A block in which every value tells where it belongs. */
final class Halos {
  private static final int SLOTS = 5;
  private static final double UNTOUCHED = -1;

  final BlockPeers peers;
  final CellArray store;
  private final boolean periodic;
  private final Box whole;
  private final Box reached;

  private interface Visitor {
    void visit(double[] row, int place, int[] cell, double label);
  }

  Halos(RollCall ranks, boolean periodic, int... cells) {
    this.periodic = periodic;
    Case setup =
        FakeStepper.box(cells).boundaries(periodic ? Boundary.periodic() : Boundary.slip()).build();
    peers = new BlockPeers(ranks, new Blocks(setup, ranks.size()));
    whole = Box.of(setup.grid());
    Box owned = peers.owned();
    store = new CellArray(owned.grown(cells.length, HALO), SLOTS);
    reached = reach(owned);
    forEachValue(
        (row, place, cell, label) ->
            row[place] = owned.contains(cell[0], cell[1], cell[2]) ? label : UNTOUCHED);
  }

  /** Throws unless the halo holds the neighbours' values, corners too, and nothing else. */
  void verify() {
    forEachValue(
        (row, place, cell, label) -> {
          double expected = reached.contains(cell[0], cell[1], cell[2]) ? label : UNTOUCHED;
          if (row[place] != expected) {
            throw new AssertionError(
                Arrays.toString(cell) + ": " + row[place] + ", not " + expected);
          }
        });
  }

  /** Only an axis that is cut wraps around by way of other ranks. */
  private Box reach(Box owned) {
    Box box = store.box().intersection(whole);
    for (int axis = 0; axis < 3; axis++) {
      if (periodic && owned.size(axis) < whole.size(axis)) {
        box = box.with(axis, store.box().from(axis), store.box().to(axis));
      }
    }
    return box;
  }

  private void forEachValue(Visitor visitor) {
    Box box = store.box();
    for (int number = 0; number < box.rows(); number++) {
      double[] row = store.row(box.rowJ(number), box.rowK(number));
      for (int i = box.x0(); i < box.x1(); i++) {
        int[] cell = {i, box.rowJ(number), box.rowK(number)};
        double label = 0;
        for (int axis = 0; axis < 3; axis++) {
          label = label * whole.size(axis) + Math.floorMod(cell[axis], whole.size(axis));
        }
        for (int slot = 0; slot < SLOTS; slot++) {
          visitor.visit(row, store.at(slot, i), cell, label * SLOTS + slot);
        }
      }
    }
  }
}
