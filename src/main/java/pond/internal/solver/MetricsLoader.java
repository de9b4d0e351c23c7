package pond.internal.solver;

import java.util.Arrays;
import pond.internal.mesh.Coordinates;
import pond.internal.method.streaming.Metrics;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;

/** Fills one thread's {@link Metrics} for runs of cells and faces. With equal cells it is idle. */
final class MetricsLoader {
  private final Coordinates coordinates;
  private final Row row;
  private final boolean stretched;
  private final boolean axisymmetric;

  MetricsLoader(Coordinates coordinates, KernelContext context) {
    this.coordinates = coordinates;
    row = context.temporary(Metrics.ROW);
    stretched = coordinates.grid().isStretched();
    axisymmetric = coordinates.grid().isAxisymmetric();
  }

  /** Whether kernels take no row of metrics. */
  boolean isIdle() {
    return !stretched && !axisymmetric;
  }

  /** For the update of the cells from (i, j, k) on, in a sweep that is not the last. */
  void loadSweep(int axis, int i, int j, int k, int count) {
    if (stretched) {
      load(Metrics.INVERSE_WIDTH, coordinates.inverseWidths(axis), axis, i, j, k, 0, count);
    }
  }

  /** For a kernel that finishes them, or collides them under a force. */
  void loadCells(int i, int j, int k, int count) {
    for (int axis = 0; stretched && axis < coordinates.axes(); axis++) {
      load(Metrics.INVERSE_DX + axis, coordinates.inverseWidths(axis), axis, i, j, k, 0, count);
    }
    loadRadius(j, count);
  }

  /** For their collision. */
  void loadRadius(int j, int count) {
    if (axisymmetric) {
      fill(Metrics.INVERSE_RADIUS, inverseRadius(j), 0, count);
    }
  }

  /** For the fluxes through a part of their low faces. */
  void loadFaces(int axis, int i, int j, int k, int from, int to) {
    if (stretched) {
      load(Metrics.INVERSE_GAP, coordinates.inverseGaps(axis), axis, i, j, k, from, to);
    }
    if (axisymmetric) {
      fill(Metrics.INVERSE_RADIUS_BELOW, axis == 1 ? inverseRadius(j - 1) : 0, from, to);
      fill(Metrics.INVERSE_RADIUS_ABOVE, axis == 1 ? inverseRadius(j) : 0, from, to);
    }
  }

  /** For the flux through one face, which a batch holds at an entry. */
  void loadFace(int axis, int i, int j, int k, int entry) {
    if (stretched) {
      row.set(Metrics.INVERSE_GAP, entry, coordinates.inverseGaps(axis)[place(axis, i, j, k)]);
    }
    if (axisymmetric) {
      row.set(Metrics.INVERSE_RADIUS_BELOW, entry, axis == 1 ? inverseRadius(j - 1) : 0);
      row.set(Metrics.INVERSE_RADIUS_ABOVE, entry, axis == 1 ? inverseRadius(j) : 0);
    }
  }

  /** A ghost beyond the axis has a negative radius, so that {@code u/r} is even. */
  private double inverseRadius(int j) {
    return (j < 0 && coordinates.grid().lower(1) == 0 ? -1 : 1) / coordinates.centre(1, j);
  }

  private void load(int slot, double[] table, int axis, int i, int j, int k, int from, int to) {
    if (axis == 0) {
      System.arraycopy(
          table, place(0, i + from, j, k), row.values(), row.index(slot, from), to - from);
    } else {
      fill(slot, table[place(axis, i, j, k)], from, to);
    }
  }

  private void fill(int slot, double value, int from, int to) {
    Arrays.fill(row.values(), row.index(slot, from), row.index(slot, to), value);
  }

  private static int place(int axis, int i, int j, int k) {
    return Coordinates.MARGIN + (axis == 0 ? i : axis == 1 ? j : k);
  }
}
