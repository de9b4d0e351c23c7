package pond.internal.mpi;

import static pond.internal.grid.CellStore.HALO;

import pond.internal.grid.Box;
import pond.internal.grid.CellStore;
import pond.internal.output.FakeStepper;
import pond.model.Boundary;
import pond.model.Case;

/** A slab in which every value tells where it belongs. */
final class Halos {
  private static final int SLOTS = 5;
  private static final double UNTOUCHED = -1;

  final SlabPeers peers;
  final CellStore store;
  private final boolean periodic;
  private final int axis;
  private final int layers;

  private interface Visitor {
    void visit(double[] row, int place, int layer, double label);
  }

  Halos(RollCall ranks, boolean periodic, int... cells) {
    this.periodic = periodic;
    axis = cells.length - 1;
    layers = cells[axis];
    Case setup =
        FakeStepper.box(cells).boundaries(periodic ? Boundary.periodic() : Boundary.slip()).build();
    peers = new SlabPeers(ranks, new Slabs(setup, ranks.size()));
    Box owned = peers.owned();
    store = new CellStore(owned.grown(cells.length, HALO), SLOTS);
    forEachValue(
        (row, place, layer, label) ->
            row[place] = layer >= owned.from(axis) && layer < owned.to(axis) ? label : UNTOUCHED);
  }

  /** Throws unless the halo holds the neighbours' values, and is untouched beyond a side. */
  void verify() {
    forEachValue(
        (row, place, layer, label) -> {
          double expected = periodic || (layer >= 0 && layer < layers) ? label : UNTOUCHED;
          if (row[place] != expected) {
            throw new AssertionError("layer " + layer + ": " + row[place] + ", not " + expected);
          }
        });
  }

  private void forEachValue(Visitor visitor) {
    Box box = store.box();
    for (int number = 0; number < box.rows(); number++) {
      double[] row = store.row(box.rowJ(number), box.rowK(number));
      for (int i = box.x0(); i < box.x1(); i++) {
        int[] cell = {i, box.rowJ(number), box.rowK(number)};
        int layer = cell[axis];
        cell[axis] = Math.floorMod(layer, layers);
        for (int slot = 0; slot < SLOTS; slot++) {
          double label = 1e13 * (slot + 1) + 1e9 * cell[2] + 1e6 * cell[1] + cell[0];
          visitor.visit(row, store.at(slot, i), layer, label);
        }
      }
    }
  }
}
