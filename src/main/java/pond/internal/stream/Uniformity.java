package pond.internal.stream;

import static pond.internal.mesh.CellArray.HALO;

import java.util.Arrays;
import pond.internal.mesh.CellArray;
import pond.internal.physics.Solids;

/** Measures how far gas of one state, equal to the last bit, reaches into a patch. */
final class Uniformity {
  private final Scene scene;
  private final Solids solids;
  private final int axes;
  private final int slots;
  private final Patch reach = new Patch();
  private final Patch layer = new Patch();
  private final long[] reference;

  Uniformity(Scene scene) {
    this.scene = scene;
    solids = scene.solids();
    axes = scene.domain().axes();
    slots = scene.domain().cells().stored();
    reference = new long[slots];
  }

  /** The layers at one end of an axis whose cells see nothing but that state. May be negative. */
  int depth(Patch patch, int axis, boolean high) {
    reach.cover(patch);
    for (int a = 0; a < axes; a++) {
      reach.span(a, patch.from(a) - HALO, patch.to(a) + HALO);
    }
    CellArray store = scene.before().cells();
    double[] corner = store.row(reach.end(1, high), reach.end(2, high));
    for (int slot = 0; slot < slots; slot++) {
      reference[slot] = Double.doubleToRawLongBits(corner[store.at(slot, reach.end(0, high))]);
    }
    return (axis == 0 ? shortestRun(reach, high) : wholeLayers(axis, high)) - 2 * HALO;
  }

  private int wholeLayers(int axis, boolean high) {
    layer.cover(reach);
    for (int count = 0; count < reach.size(axis); count++) {
      int index = reach.end(axis, high) + (high ? -count : count);
      layer.span(axis, index, index + 1);
      if (shortestRun(layer, false) < layer.size(0)) {
        return count;
      }
    }
    return reach.size(axis);
  }

  /** The cells that every row starts with, or ends with, which are fluid in the reference state. */
  private int shortestRun(Patch rows, boolean high) {
    CellArray store = scene.before().cells();
    int end = rows.end(0, high);
    int run = rows.size(0);
    for (int k = rows.from(2); k < rows.to(2) && run > 0; k++) {
      for (int j = rows.from(1); j < rows.to(1) && run > 0; j++) {
        for (int n = 0; solids.touch(j, k) && n < run; n++) {
          run = solids.isSolid(high ? end - n : end + n, j, k) ? n : run;
        }
        double[] row = store.row(j, k);
        for (int slot = 0; slot < slots && run > 0; slot++) {
          int at = store.at(slot, end);
          if (Double.doubleToRawLongBits(row[at]) != reference[slot]) {
            return 0;
          }
          run = high ? equalDownFrom(row, at, run) : equalUpFrom(row, at, run);
        }
      }
    }
    return run;
  }

  /** Comparing a run with itself, one place on, finds its first change at the speed of memory. */
  private static int equalUpFrom(double[] row, int first, int most) {
    int change = Arrays.mismatch(row, first, first + most - 1, row, first + 1, first + most);
    return change < 0 ? most : change + 1;
  }

  private static int equalDownFrom(double[] row, int last, int most) {
    if (equalUpFrom(row, last + 1 - most, most) == most) {
      return most;
    }
    int run = 1;
    while (Double.compare(row[last - run], row[last]) == 0) {
      run++;
    }
    return run;
  }
}
