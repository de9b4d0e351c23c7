package pond.internal.physics.refinement;

import java.util.Arrays;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Coordinates;
import pond.internal.physics.body.Bodies;
import pond.model.Case;

/**
 * Löhner's (1987) normalised second difference of density, pressure and velocity. It nears 1 at a
 * jump, and falls towards 0 as a smooth feature gets more cells. Each thread needs its own.
 */
public final class Indicator {
  /** A ripple of this share of the value counts as half a jump. */
  private static final double FILTER = 0.01;

  /** For the velocity, that value is this share of the speed of sound. */
  private static final double SPEED = 0.5;

  private static final int DENSITY = 0;
  private static final int PRESSURE = 1;
  private static final int SOUND = 2;
  private static final int VELOCITY = 3;

  private final int axes;
  private final int components;
  private final double gamma;
  private final double threshold;
  private double[][] values = new double[VELOCITY + 3][0];
  private double[] largest = {};

  public Indicator(Case setup, double threshold) {
    this.threshold = threshold;
    axes = setup.grid().dimensions();
    components = Math.max(2, axes);
    gamma = setup.gas().gamma();
  }

  /**
   * What was found in a box of cells.
   *
   * @param above the smallest box round the cells above the threshold; empty if none is
   * @param largest the largest value, as a multiple of the threshold
   */
  public record Finding(Box above, double largest) {}

  /** For a box of cells, which needs one more layer around it. Solid cells do not count. */
  public Finding measure(CellArray cells, Bodies bodies, Box box) {
    load(cells, box.grown(axes, 1));
    hideSolids(bodies, box.grown(axes, 1), 0);
    return scan(box);
  }

  /** The same, as the level below would see these cells; in the indices of that level. */
  public Finding measureCoarsened(Coordinates fine, CellArray cells, Bodies bodies, Box box) {
    Box coarse = box.scaled(axes, -1);
    CellArray means = new CellArray(coarse.grown(axes, 1), 2 + components);
    Restriction.average(fine, cells, means.box(), means);
    load(means, means.box());
    hideSolids(bodies, box.grown(axes, 2), 1);
    return scan(coarse);
  }

  private void load(CellArray cells, Box box) {
    int width = box.size(0);
    if (largest.length < box.cells()) {
      values = new double[values.length][(int) box.cells()];
      largest = new double[(int) box.cells()];
    }
    for (int row = 0; row < box.rows(); row++) {
      double[] from = cells.row(box.rowJ(row), box.rowK(row));
      for (int n = row * width, at = cells.at(0, box.x0()); n < (row + 1) * width; n++, at++) {
        double inverse = 1 / from[at];
        double heat = from[at + (1 + components) * cells.stride()];
        for (int axis = 0; axis < components; axis++) {
          double momentum = from[at + (1 + axis) * cells.stride()];
          values[VELOCITY + axis][n] = momentum * inverse;
          heat -= momentum * inverse * momentum / 2;
        }
        values[DENSITY][n] = from[at];
        values[PRESSURE][n] = heat;
        values[SOUND][n] = SPEED * SPEED * gamma * (gamma - 1) * heat * inverse;
      }
    }
    double[] sound = values[SOUND];
    for (int n = 0; n < box.cells(); n++) {
      sound[n] = Math.sqrt(sound[n]);
    }
  }

  /** No comparison with NaN holds, so no stencil with such a cell counts. */
  private void hideSolids(Bodies bodies, Box box, int levels) {
    Box loaded = box.scaled(axes, -levels);
    for (int row = 0; bodies.exist() && row < box.rows(); row++) {
      int j = box.rowJ(row);
      int k = box.rowK(row);
      for (int i = box.x0(); bodies.touch(j, k) && i < box.x1(); i++) {
        int n =
            loaded.rowNumber(j >> levels, k >> levels) * loaded.size(0)
                + (i >> levels)
                - loaded.x0();
        for (int variable = 0; bodies.isSolid(i, j, k) && variable < values.length; variable++) {
          values[variable][n] = Double.NaN;
        }
      }
    }
  }

  private Finding scan(Box box) {
    Box all = box.grown(axes, 1);
    int[] strides = {1, all.size(0), all.size(0) * all.size(1)};
    int margin = Arrays.stream(strides, 0, axes).sum();
    int end = (int) all.cells() - margin;
    Arrays.fill(largest, 0, end, 0);
    for (int axis = 0; axis < axes; axis++) {
      raise(values[DENSITY], values[DENSITY], strides[axis], margin, end);
      raise(values[PRESSURE], values[PRESSURE], strides[axis], margin, end);
      for (int n = 0; n < components; n++) {
        raise(values[VELOCITY + n], values[SOUND], strides[axis], margin, end);
      }
    }
    double most = 0;
    Box above = CellArray.EMPTY.box();
    for (int row = 0; row < box.rows(); row++) {
      int j = box.rowJ(row);
      int k = box.rowK(row);
      int origin = all.rowNumber(j, k) * all.size(0) - all.x0();
      int first = box.x1();
      int last = first;
      for (int i = box.x0(); i < box.x1(); i++) {
        double value = largest[origin + i];
        most = value > most ? value : most;
        if (value > threshold) {
          first = Math.min(first, i);
          last = i + 1;
        }
      }
      above = above.hull(new Box(first, last, j, j + 1, k, k + 1));
    }
    return new Finding(above, most / threshold);
  }

  private void raise(double[] value, double[] scale, int stride, int from, int to) {
    double[] most = largest;
    for (int n = from; n < to; n++) {
      double low = value[n] - value[n - stride];
      double high = value[n + stride] - value[n];
      double bend = Math.abs(high - low);
      double size =
          (Math.abs(low) + Math.abs(high))
              + FILTER * ((scale[n - stride] + scale[n + stride]) + 2 * scale[n]);
      if (bend > most[n] * size) {
        most[n] = bend / size;
      }
    }
  }
}
