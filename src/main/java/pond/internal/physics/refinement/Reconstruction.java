package pond.internal.physics.refinement;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Coordinates;
import pond.model.Grid;

/**
 * A cell as limited slopes, from which its equal parts on a finer level take their values. Together
 * they hold what the cell holds. Each thread needs its own.
 */
public final class Reconstruction {
  /** A part keeps at least this share of the cell's density and heat. */
  private static final double KEPT = 0.5;

  private final Grid grid;
  private final int axes;
  private final int energy;
  private final int parts;

  /** For each slot: the cell's value, and its rise along each axis. */
  private final double[] means;

  private final double[][] slopes;

  private final double[] below;
  private final double[] above;
  private final double halfPart;

  /** How far the centroid of a ring lies beyond its centre, in cells. */
  private double centroid;

  /** For so many slots of a level's cells, which are cut into so many parts along each axis. */
  public Reconstruction(Coordinates coordinates, int slots, int parts) {
    this.parts = parts;
    grid = coordinates.grid();
    axes = coordinates.axes();
    energy = 1 + Math.max(2, axes);
    means = new double[slots];
    slopes = new double[3][slots];
    below = new double[slots];
    above = new double[slots];
    halfPart = 0.5 / parts;
  }

  /** Takes a cell without slopes. */
  public void loadFlat(CellArray cells, int i, int j, int k) {
    loadMeans(cells, i, j, k);
    for (double[] slope : slopes) {
      Arrays.fill(slope, 0);
    }
  }

  /**
   * Takes a cell of gas. Its slopes are limited in its own frame, where the heat of a fast stream
   * is not lost in its motion, and are then flattened until every part is positive.
   */
  public void loadGas(CellArray cells, int i, int j, int k) {
    loadMeans(cells, i, j, k);
    boolean hasDepth = axes == 3;
    double u = means[1] / means[0];
    double v = means[2] / means[0];
    double w = hasDepth ? means[3] / means[0] : 0;
    double motion = (u * u + v * v + w * w) / 2;
    // How far a part can lie from the cell, in density, in each momentum and in heat.
    double mass = 0;
    double alongX = 0;
    double alongY = 0;
    double alongZ = 0;
    double heat = 0;
    for (int axis = 0; axis < axes; axis++) {
      loadDifferences(cells, axis, i, j, k);
      double[] slope = slopes[axis];
      for (int slot = energy + 1; slot < means.length; slot++) {
        slope[slot] = limited(below[slot], above[slot]);
      }
      double rho = limited(below[0], above[0]);
      double x = limited(below[1] - u * below[0], above[1] - u * above[0]);
      double y = limited(below[2] - v * below[0], above[2] - v * above[0]);
      double z = hasDepth ? limited(below[3] - w * below[0], above[3] - w * above[0]) : 0;
      double e =
          limited(
              below[energy] - (u * below[1] + v * below[2] + w * below[3]) + motion * below[0],
              above[energy] - (u * above[1] + v * above[2] + w * above[3]) + motion * above[0]);
      slope[0] = rho;
      slope[1] = x + u * rho;
      slope[2] = y + v * rho;
      slope[3] = z + w * rho;
      slope[energy] = e + (u * x + v * y + w * z) + motion * rho;
      double reach = reach(axis);
      mass += reach * Math.abs(rho);
      alongX += reach * Math.abs(x);
      alongY += reach * Math.abs(y);
      alongZ += reach * Math.abs(z);
      heat += reach * Math.abs(e);
    }
    heat += (alongX * alongX + alongY * alongY + alongZ * alongZ) / (2 * KEPT * means[0]);
    double spareHeat = (1 - KEPT) * Math.abs(means[energy] - means[0] * motion);
    double spareMass = (1 - KEPT) * means[0];
    if (heat > spareHeat || mass > spareMass) {
      double share = Math.min(heat > spareHeat ? spareHeat / heat : 1, spareMass / mass);
      for (int slot = 0; slot < means.length; slot++) {
        flatten(slot, share);
      }
    }
  }

  /**
   * Takes a cell's mass fractions, whose parts stay between its neighbours.
   *
   * @param gas the same cell, to conserve their mass; null where that does not matter
   */
  public void loadFractions(CellArray cells, int i, int j, int k, @Nullable Reconstruction gas) {
    loadMeans(cells, i, j, k);
    for (int slot = 0; slot < means.length; slot++) {
      double rise = 0;
      double fall = 0;
      double most = 0;
      double bias = 0;
      for (int axis = 0; axis < axes; axis++) {
        int step = axis == 0 ? 1 : 0;
        double low = means[slot] - neighbour(cells, axis, -1, j, k)[cells.at(slot, i - step)];
        double high = neighbour(cells, axis, 1, j, k)[cells.at(slot, i + step)] - means[slot];
        double slope = limited(low, high);
        slopes[axis][slot] = slope;
        rise = Math.max(rise, Math.max(-low, high));
        fall = Math.max(fall, Math.max(low, -high));
        most += reach(axis) * Math.abs(slope);
        double variance = variance() - (axis == 1 ? centroid * centroid : 0);
        bias += gas == null ? 0 : variance * slope * gas.slopes[axis][0] / gas.means[0];
      }
      double room = Math.min(rise, fall);
      most += Math.abs(bias);
      double share = most > room ? room / most : 1;
      flatten(slot, share);
      means[slot] -= share * bias;
    }
  }

  /** A slot's value in the part that has these indices on its level. */
  public double value(int slot, int i, int j, int k) {
    return means[slot]
        + (slopes[0][slot] * offset(i)
            + slopes[1][slot] * (offset(j) - centroid)
            + slopes[2][slot] * offset(k));
  }

  /** Writes those of cell (i, j, k)'s parts that lie in a box. */
  void store(int i, int j, int k, Box box, CellArray target) {
    double[] alongX = slopes[0];
    double[] alongY = slopes[1];
    double[] alongZ = slopes[2];
    for (int z = Math.max(parts * k, box.z0()); z < Math.min(parts * (k + 1), box.z1()); z++) {
      for (int y = Math.max(parts * j, box.y0()); y < Math.min(parts * (j + 1), box.y1()); y++) {
        double[] row = target.row(y, z);
        for (int x = Math.max(parts * i, box.x0()); x < Math.min(parts * (i + 1), box.x1()); x++) {
          double dx = offset(x);
          double dy = offset(y) - centroid;
          double dz = offset(z);
          for (int slot = 0, at = target.at(0, x);
              slot < means.length;
              slot++, at += target.stride()) {
            row[at] = means[slot] + (alongX[slot] * dx + alongY[slot] * dy + alongZ[slot] * dz);
          }
        }
      }
    }
  }

  private void loadMeans(CellArray cells, int i, int j, int k) {
    double[] row = cells.row(j, k);
    for (int slot = 0; slot < means.length; slot++) {
      means[slot] = row[cells.at(slot, i)];
    }
    centroid = grid.isAxisymmetric() ? variance() * grid.spacing(1) / grid.centre(1, j) : 0;
  }

  private void loadDifferences(CellArray cells, int axis, int i, int j, int k) {
    double[] low = neighbour(cells, axis, -1, j, k);
    double[] high = neighbour(cells, axis, 1, j, k);
    int step = axis == 0 ? 1 : 0;
    for (int slot = 0, at = cells.at(0, i); slot < means.length; slot++, at += cells.stride()) {
      below[slot] = means[slot] - low[at - step];
      above[slot] = high[at + step] - means[slot];
    }
  }

  private void flatten(int slot, double share) {
    for (double[] slope : slopes) {
      slope[slot] *= share;
    }
  }

  /** From the cell's centre to that of a part, in cells. */
  private double offset(int index) {
    return (2 * (index & (parts - 1)) + 1 - parts) * halfPart;
  }

  private double reach(int axis) {
    return offset(parts - 1) + (axis == 1 ? centroid : 0);
  }

  private double variance() {
    return (1 - 1.0 / parts / parts) / 12;
  }

  private static double[] neighbour(CellArray cells, int axis, int step, int j, int k) {
    return cells.row(axis == 1 ? j + step : j, axis == 2 ? k + step : k);
  }

  /** Van Leer's monotonised central slope, without branches. Sizes sort as their bits do. */
  private static double limited(double low, double high) {
    long least =
        Math.min(
            Double.doubleToRawLongBits(Math.abs(low + high) / 4),
            Math.min(
                Double.doubleToRawLongBits(Math.abs(low)),
                Double.doubleToRawLongBits(Math.abs(high))));
    return (Math.copySign(1, low) + Math.copySign(1, high)) * Double.longBitsToDouble(least);
  }
}
