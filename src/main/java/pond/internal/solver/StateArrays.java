package pond.internal.solver;

import java.util.Arrays;
import java.util.List;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.physics.FarField;
import pond.internal.stream.Scene;
import pond.model.Side;

/**
 * All stepping state as arrays over the grid: one for each slot of a cell, then one for each side
 * with a far field, which is zero away from that side.
 */
final class StateArrays {
  private final Scene scene;
  private final Box owned;
  private final int slots;
  private final List<Side> farSides;

  StateArrays(Scene scene) {
    this.scene = scene;
    owned = scene.domain().owned();
    slots = scene.domain().cells().stored();
    farSides =
        Arrays.stream(Side.values()).filter(s -> FarField.existsOn(scene.domain(), s)).toList();
  }

  int count() {
    return slots + farSides.size();
  }

  void read(int array, int j, int k, double[] into) {
    if (array < slots) {
      CellArray store = scene.before().cells();
      System.arraycopy(
          store.row(j, k), store.at(array, owned.x0()), into, owned.x0(), owned.size(0));
    } else {
      Arrays.fill(into, owned.x0(), owned.x1(), 0);
      exchangeFarField(array, j, k, into, true);
    }
  }

  /** Cells go into the next state, which the stepper then makes the present one. */
  void write(int array, int j, int k, double[] from) {
    if (array < slots) {
      CellArray store = scene.after().cells();
      System.arraycopy(
          from, owned.x0(), store.row(j, k), store.at(array, owned.x0()), owned.size(0));
    } else {
      exchangeFarField(array, j, k, from, false);
    }
  }

  private void exchangeFarField(int array, int j, int k, double[] row, boolean intoRow) {
    FarField far = scene.edges().farField(farSides.get(array - slots));
    if (far != null) {
      far.exchangeRow(j, k, row, intoRow);
    }
  }
}
