package pond.internal.physics.refinement;

import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Coordinates;
import pond.model.Grid;

/**
 * Gives each coarse cell the mean of its children. Mirrored cells are added first, to keep
 * symmetry.
 */
final class Restriction {
  private Restriction() {}

  /**
   * By volume. If the fine array is a single layer, that layer stands for both; so this also takes
   * means over faces, by area.
   */
  static void average(Coordinates fine, CellArray source, Box cells, CellArray target) {
    Box held = source.box();
    int right = held.size(0) > 1 ? 1 : 0;
    int first = Math.max(2 * cells.x0(), held.x0());
    for (int k = cells.z0(); k < cells.z1(); k++) {
      int near = Math.max(2 * k, held.z0());
      int far = Math.min(2 * k + 1, held.z1() - 1);
      for (int j = cells.y0(); j < cells.y1(); j++) {
        int below = Math.max(2 * j, held.y0());
        int above = Math.min(2 * j + 1, held.y1() - 1);
        double tilt = tilt(fine, j);
        double[] a = source.row(below, near);
        double[] b = source.row(above, near);
        double[] c = source.row(below, far);
        double[] d = source.row(above, far);
        double[] row = target.row(j, k);
        // Rows of ghosts may be short, so the slots run fastest.
        for (int n = 0; n < cells.size(0); n++) {
          int read = source.at(0, first + 2 * n);
          int at = target.at(0, cells.x0() + n);
          for (int slot = 0;
              slot < target.slots();
              slot++, read += source.stride(), at += target.stride()) {
            double low = a[read] + a[read + right];
            double high = b[read] + b[read + right];
            row[at] =
                near == far
                    ? ((low + high) + tilt * (high - low)) / 4
                    : ((low + high) + ((c[read] + c[read + right]) + (d[read] + d[read + right])))
                        / 8;
          }
        }
      }
    }
  }

  /**
   * By volume and by a weight for each child, which may be zero.
   *
   * @param weights an array like the source, whose first slot is read; null to count only values
   *     other than zero
   */
  static void weigh(
      Coordinates fine,
      CellArray source,
      @Nullable CellArray weights,
      Box cells,
      CellArray target) {
    double[] values = new double[8];
    double[] shares = new double[8];
    Box held = source.box();
    for (int row = 0; row < cells.rows(); row++) {
      int j = cells.rowJ(row);
      int k = cells.rowK(row);
      for (int n = 0; n < target.slots() * cells.size(0); n++) {
        int slot = n / cells.size(0);
        int i = cells.x0() + n % cells.size(0);
        for (int child = 0; child < 8; child++) {
          int x = Math.clamp(2L * i + (child & 1), held.x0(), held.x1() - 1);
          int y = Math.clamp(2L * j + ((child >> 1) & 1), held.y0(), held.y1() - 1);
          int z = Math.clamp(2L * k + (child >> 2), held.z0(), held.z1() - 1);
          values[child] = source.row(y, z)[source.at(slot, x)];
          double weight =
              weights != null ? weights.row(y, z)[weights.at(0, x)] : values[child] == 0 ? 0 : 1;
          shares[child] = weight * (1 + ((child & 2) - 1) * tilt(fine, j));
        }
        target.row(j, k)[target.at(slot, i)] = mean(values, shares);
      }
    }
  }

  /** Halves both arrays until one value is left. Equal values keep their bits. */
  private static double mean(double[] values, double[] shares) {
    for (int count = 4; count > 0; count /= 2) {
      for (int n = 0; n < count; n++) {
        double a = values[2 * n];
        double b = values[2 * n + 1];
        double share = shares[2 * n] + shares[2 * n + 1];
        values[n] = a == b ? a : (shares[2 * n] * a + shares[2 * n + 1] * b) / share;
        shares[n] = share;
      }
    }
    return values[0];
  }

  /** By this share the outer rings of a coarse row are larger than the mean. */
  private static double tilt(Coordinates fine, int j) {
    Grid grid = fine.grid();
    return grid.isAxisymmetric() ? grid.spacing(1) / (2 * grid.face(1, 2 * j + 1)) : 0;
  }
}
