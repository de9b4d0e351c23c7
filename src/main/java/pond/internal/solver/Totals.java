package pond.internal.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.internal.parallel.ThreadPool;
import pond.model.Case;

/** Integrals and extremes over the fluid cells, in the case's units. */
public record Totals(
    double mass,
    double momentumX,
    double momentumY,
    double momentumZ,
    double energy,
    double minDensity,
    double maxDensity,
    double minPressure,
    double maxPressure,
    double minTemperature,
    double maxTemperature,
    double maxMach) {

  private static final int CELLS_IN_GROUP = 16_384;

  static final Totals NONE =
      new Totals(
          0,
          0,
          0,
          0,
          0,
          Double.POSITIVE_INFINITY,
          0,
          Double.POSITIVE_INFINITY,
          0,
          Double.POSITIVE_INFINITY,
          0,
          0);

  /** The totals of two disjoint sets of cells together. */
  public Totals plus(Totals other) {
    return new Totals(
        mass + other.mass,
        momentumX + other.momentumX,
        momentumY + other.momentumY,
        momentumZ + other.momentumZ,
        energy + other.energy,
        Math.min(minDensity, other.minDensity),
        Math.max(maxDensity, other.maxDensity),
        Math.min(minPressure, other.minPressure),
        Math.max(maxPressure, other.maxPressure),
        Math.min(minTemperature, other.minTemperature),
        Math.max(maxTemperature, other.maxTemperature),
        Math.max(maxMach, other.maxMach));
  }

  /** The inverse of {@link #toArray}. */
  static Totals of(double[] v) {
    return new Totals(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], v[10], v[11]);
  }

  double[] toArray() {
    return new double[] {
      mass,
      momentumX,
      momentumY,
      momentumZ,
      energy,
      minDensity,
      maxDensity,
      minPressure,
      maxPressure,
      minTemperature,
      maxTemperature,
      maxMach
    };
  }

  /** Those of a block's present state. The order of the sums does not depend on the threads. */
  static Totals of(Case setup, BlockState block, ThreadPool threads) {
    Box own = block.block().cells();
    EquationOfState gas = new EquationOfState(Model.of(setup), setup.gas().gamma());
    int rowsInGroup = Math.ceilDiv(CELLS_IN_GROUP, own.size(0));
    Totals[] groups = new Totals[Math.ceilDiv(own.rows(), rowsInGroup)];
    threads.run(
        groups.length,
        (_, n) ->
            groups[n] =
                IntStream.range(n * rowsInGroup, Math.min(own.rows(), (n + 1) * rowsInGroup))
                    .mapToObj(row -> ofRow(setup, gas, block, own.rowJ(row), own.rowK(row)))
                    .reduce(NONE, Totals::plus));
    return Arrays.stream(groups).reduce(NONE, Totals::plus);
  }

  private static Totals ofRow(Case setup, EquationOfState gas, BlockState block, int j, int k) {
    CellArray cells = block.present().cells();
    double[] row = cells.row(j, k);
    Primitives cell = new Primitives();
    double[] sums = NONE.toArray();
    for (int i = block.block().cells().x0(); i < block.block().cells().x1(); i++) {
      if (!block.bodies().isSolid(i, j, k)) {
        gas.toPrimitives(row, cells.at(0, i), cells.stride(), cell);
        double volume = setup.grid().volume(i, j, k);
        sums[0] += volume * cell.density;
        for (int axis = 0; axis < 3; axis++) {
          sums[1 + axis] += volume * cell.density * cell.velocity[axis];
        }
        sums[4] += volume * gas.totalEnergy(cell);
        widen(sums, 5, cell.density);
        widen(sums, 7, cell.pressure);
        widen(sums, 9, cell.temperature());
        double motionOverPressure = cell.kineticEnergy() / cell.pressure;
        sums[11] = motionOverPressure > sums[11] ? motionOverPressure : sums[11];
      }
    }

    sums[9] /= setup.gas().gasConstant();
    sums[10] /= setup.gas().gasConstant();
    sums[11] = Math.sqrt(2 * sums[11] / gas.gamma());
    return of(sums);
  }

  /** Makes the least and the most, from an index on, include a value. */
  private static void widen(double[] extremes, int at, double value) {
    extremes[at] = value < extremes[at] ? value : extremes[at];
    extremes[at + 1] = value > extremes[at + 1] ? value : extremes[at + 1];
  }
}
