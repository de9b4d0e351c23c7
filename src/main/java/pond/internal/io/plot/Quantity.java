package pond.internal.io.plot;

import java.util.Locale;
import pond.model.Flow;
import pond.model.Gas;
import pond.model.Variable;

/** What the plots of a flow show. */
public enum Quantity {
  DENSITY("Density"),
  PRESSURE("Pressure"),
  TEMPERATURE("Temperature"),
  MACH("Mach number");

  private final String label;

  Quantity(String label) {
    this.label = label;
  }

  /** The name on a plot. */
  public String label() {
    return label;
  }

  /** The name in a file's name. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The Mach number passes through zero, where a logarithm would only show noise. */
  boolean suitsLogarithm() {
    return this != MACH;
  }

  /** The values along a row of cells, with NaN in obstacles. */
  double[] row(Flow flow, int j, int k) {
    double[] row =
        switch (this) {
          case DENSITY -> read(flow, Variable.RHO, j, k);
          case PRESSURE -> read(flow, Variable.P, j, k);
          case TEMPERATURE -> read(flow, Variable.T, j, k);
          case MACH -> mach(flow, j, k);
        };
    if (!flow.setup().obstacles().isEmpty()) {
      boolean[] solid = new boolean[row.length];
      flow.readSolidRow(j, k, solid);
      for (int i = 0; i < row.length; i++) {
        row[i] = solid[i] ? Double.NaN : row[i];
      }
    }
    return row;
  }

  private static double[] mach(Flow flow, int j, int k) {
    double[] temperature = read(flow, Variable.T, j, k);
    double[] row = new double[temperature.length];
    for (int axis = 0; axis < flow.setup().scheme().lattice().dimensions(); axis++) {
      double[] velocity = read(flow, Variable.velocity(axis), j, k);
      for (int i = 0; i < row.length; i++) {
        row[i] += velocity[i] * velocity[i];
      }
    }
    Gas gas = flow.setup().gas();
    for (int i = 0; i < row.length; i++) {
      row[i] = Math.sqrt(row[i] / (gas.gamma() * gas.gasConstant() * temperature[i]));
    }
    return row;
  }

  private static double[] read(Flow flow, Variable variable, int j, int k) {
    double[] row = new double[flow.setup().grid().cells(0)];
    flow.readRow(variable, j, k, row);
    return row;
  }
}
