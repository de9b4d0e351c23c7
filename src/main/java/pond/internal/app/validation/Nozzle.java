package pond.internal.app.validation;

import org.hipparchus.analysis.solvers.BrentSolver;
import pond.internal.io.plot.Quantity;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Variable;

/** A choked nozzle between a reservoir and a back pressure, against one-dimensional theory. */
final class Nozzle implements Experiment {
  private static final double GAMMA = 1.4;
  private static final double THROAT = 0.2;
  private static final double EXIT = 0.4;

  @Override
  public String name() {
    return "nozzle";
  }

  @Override
  public String title() {
    return "Nozzle on a reservoir";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int columns = lab.size().pick(88, 175, 350);
    int rows = lab.size().pick(16, 32, 64);
    findings.describe(
        "The case nozzle on %d x %d cells. In one-dimensional theory the throat is sonic, which sets"
            + " the mass flow, and the area sets the Mach number elsewhere. Each value is a mean"
            + " across the nozzle; the mass flow is that of the first column of cells.",
        columns, rows);
    Flow flow = lab.finish(Lab.builtIn("nozzle", Lab.cells(columns, rows)));
    Grid grid = flow.setup().grid();
    double[] density = flow.values(Variable.RHO);
    double[] speed = flow.values(Variable.UX);
    double[] temperature = flow.values(Variable.T);
    double[] machSum = new double[columns];
    double[] gas = new double[columns];
    double massFlow = 0;
    double[] volumes = new double[columns];
    for (int j = 0; j < rows; j++) {
      flow.readVolumeRow(j, 0, volumes);
      massFlow += density[j * columns] * speed[j * columns] * volumes[0] / grid.width(0, 0);
      for (int i = 0; i < columns; i++) {
        int cell = j * columns + i;
        machSum[i] += volumes[i] * speed[cell] / Math.sqrt(GAMMA * temperature[cell]);
        gas[i] += volumes[i];
      }
    }
    Samples mach =
        new Samples(Samples.centres(grid, 0), Samples.tabulate(columns, i -> machSum[i] / gas[i]));
    double choked = THROAT * Math.sqrt(GAMMA) * Math.pow(2 / (GAMMA + 1), 3);
    double share = lab.size().pick(0.02, 0.01, 0.01);
    findings.add(Check.within("Mass flow", massFlow / choked - 1, share).loosenedFrom(0.01));
    findings.add(
        Check.within("Mach number at the exit", mach.last() / mach(EXIT / THROAT, true) - 1, share)
            .loosenedFrom(0.01));
    findings.figure(
        "mach",
        title(),
        new Chart("x", "Mach number")
            .curve("theory", mach.xs(), x -> mach(height(x) / THROAT, x > 0))
            .points("pond", mach));
    findings.map("nozzle", title(), flow, Quantity.MACH);
  }

  private static double height(double x) {
    return x < 0
        ? 0.4 - 0.2 * Math.cos(Math.PI * Math.max(x, -1.2) / 1.2)
        : 0.3 - 0.1 * Math.cos(Math.PI * x / 2);
  }

  /** Of isentropic flow, where the area is this many times the sonic one. */
  private static double mach(double area, boolean isSupersonic) {
    return new BrentSolver(1e-10)
        .solve(
            200,
            m -> Math.pow((2 + (GAMMA - 1) * m * m) / (GAMMA + 1), 3) / m - area,
            isSupersonic ? 1 : 0.01,
            isSupersonic ? 10 : 1);
  }
}
