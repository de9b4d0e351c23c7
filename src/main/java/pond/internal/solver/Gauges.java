package pond.internal.solver;

import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.ThreadPool;
import pond.internal.physics.Domain;
import pond.internal.physics.Primitives;
import pond.internal.stream.Scene;
import pond.model.Gas;
import pond.model.Variable;

/** Reads the present state of this process's cells in the user's variables. */
final class Gauges {
  /** Sums go in groups of rows of about this many cells, whatever the number of threads. */
  private static final int CELLS_IN_GROUP = 16_384;

  private final Scene scene;
  private final Domain domain;
  private final Box owned;
  private final Gas gas;

  Gauges(Scene scene) {
    this.scene = scene;
    domain = scene.domain();
    owned = domain.owned();
    gas = domain.setup().gas();
  }

  void readRow(Variable variable, int j, int k, double[] into) {
    CellArray store = scene.before().cells();
    double[] row = store.row(j, k);
    Primitives cell = new Primitives();
    for (int i = owned.x0(); i < owned.x1(); i++) {
      domain.read(store, row, i, cell);
      into[i] =
          switch (variable) {
            case RHO -> cell.density();
            case UX -> cell.velocity(0);
            case UY -> cell.velocity(1);
            case UZ -> cell.velocity(2);
            case P -> cell.pressure();
            case T -> cell.temperature() / gas.gasConstant();
          };
    }
  }

  void readSolidRow(int j, int k, boolean[] into) {
    for (int i = owned.x0(); i < owned.x1(); i++) {
      into[i] = scene.solids().isSolid(i, j, k);
    }
  }

  Totals totals(ThreadPool team) {
    int rowsInGroup = Math.ceilDiv(CELLS_IN_GROUP, owned.size(0));
    Totals[] groups = new Totals[Math.ceilDiv(owned.rows(), rowsInGroup)];
    team.run(
        groups.length,
        (_, n) -> {
          Totals sum = Totals.NONE;
          for (int row = n * rowsInGroup;
              row < Math.min(owned.rows(), (n + 1) * rowsInGroup);
              row++) {
            sum = sum.plus(ofRow(owned.rowJ(row), owned.rowK(row)));
          }
          groups[n] = sum;
        });
    Totals sum = Totals.NONE;
    for (Totals group : groups) {
      sum = sum.plus(group);
    }
    return sum;
  }

  private Totals ofRow(int j, int k) {
    CellArray store = scene.before().cells();
    double[] row = store.row(j, k);
    Primitives cell = new Primitives();
    Range density = new Range();
    Range pressure = new Range();
    Range temperature = new Range();
    Range motionOverPressure = new Range();
    double[] momentum = new double[3];
    double mass = 0;
    double energy = 0;
    for (int i = owned.x0(); i < owned.x1(); i++) {
      if (scene.solids().isSolid(i, j, k)) {
        continue;
      }
      domain.read(store, row, i, cell);
      mass += cell.density();
      for (int axis = 0; axis < 3; axis++) {
        momentum[axis] += cell.density() * cell.velocity(axis);
      }
      energy += cell.pressure() * domain.heatCapacity() + cell.kineticEnergy();
      density.include(cell.density());
      pressure.include(cell.pressure());
      temperature.include(cell.temperature());
      motionOverPressure.include(cell.kineticEnergy() / cell.pressure());
    }
    double volume = domain.grid().cellVolume();
    return new Totals(
        mass * volume,
        momentum[0] * volume,
        momentum[1] * volume,
        momentum[2] * volume,
        energy * volume,
        density.least,
        density.most,
        pressure.least,
        pressure.most,
        temperature.least / gas.gasConstant(),
        temperature.most / gas.gasConstant(),
        Math.sqrt(2 * motionOverPressure.most / gas.gamma()));
  }

  /** The extremes of numbers that are not negative. */
  private static final class Range {
    private double least = Double.POSITIVE_INFINITY;
    private double most;

    void include(double value) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
  }
}
