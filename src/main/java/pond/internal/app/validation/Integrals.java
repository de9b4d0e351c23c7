package pond.internal.app.validation;

import java.util.stream.IntStream;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Variable;

/** Sums over the gas, taken from the fields that a user would read. */
record Integrals(double mass, double momentumX, double kinetic, double internal) {
  static Integrals of(Flow flow) {
    Grid grid = flow.setup().grid();
    return IntStream.range(0, grid.cells(1) * grid.cells(2))
        .mapToObj(row -> ofRow(flow, row % grid.cells(1), row / grid.cells(1)))
        .reduce(Integrals::plus)
        .orElseThrow();
  }

  double energy() {
    return kinetic + internal;
  }

  private Integrals plus(Integrals other) {
    return new Integrals(
        mass + other.mass,
        momentumX + other.momentumX,
        kinetic + other.kinetic,
        internal + other.internal);
  }

  private static Integrals ofRow(Flow flow, int j, int k) {
    Grid grid = flow.setup().grid();
    double[] rho = read(flow, Variable.RHO, j, k);
    double[] p = read(flow, Variable.P, j, k);
    double[] ux = read(flow, Variable.UX, j, k);
    double[] uy = read(flow, Variable.UY, j, k);
    double[] uz = grid.dimensions() == 3 ? read(flow, Variable.UZ, j, k) : new double[rho.length];
    double[] volumes = new double[rho.length];
    flow.readVolumeRow(j, k, volumes);
    double heatCapacity = 1 / (flow.setup().gas().gamma() - 1);
    Integrals sum = new Integrals(0, 0, 0, 0);
    for (int i = 0; i < rho.length; i++) {
      double volume = volumes[i];
      double mass = volume * rho[i];
      double square = ux[i] * ux[i] + uy[i] * uy[i] + uz[i] * uz[i];
      sum =
          sum.plus(
              new Integrals(mass, mass * ux[i], mass * square / 2, volume * heatCapacity * p[i]));
    }
    return sum;
  }

  private static double[] read(Flow flow, Variable variable, int j, int k) {
    double[] row = new double[flow.setup().grid().cells(0)];
    flow.readRow(variable, j, k, row);
    return row;
  }
}
