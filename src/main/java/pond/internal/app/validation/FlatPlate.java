package pond.internal.app.validation;

import java.util.List;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Variable;

/** A laminar boundary layer, against Blasius's solution, all the way to the outflow. */
final class FlatPlate implements Experiment {
  private static final double MACH = 0.5;
  private static final double REYNOLDS = 1e4;
  private static final double PRANDTL = 0.72;
  private static final double BLASIUS = 0.664;

  /** The temperature that the stream would gain at rest, over its own. */
  private static final double STAGNATION = 0.2 * MACH * MACH;

  @Override
  public String name() {
    return "flat-plate";
  }

  @Override
  public String title() {
    return "Laminar flat plate at Mach 0.5";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int columns = lab.size().pick(35, 140, 280);
    int rows = lab.size().pick(40, 125, 250);
    findings.describe(
        "The case flat-plate on %d x %d cells. With viscosity in proportion to the temperature, the"
            + " skin friction is %s / sqrt(Re_x) at any Mach number, and an adiabatic wall recovers"
            + " the share sqrt(Pr) of the stream's kinetic energy. Both are read from the first row"
            + " of cells, and the worst counts. An outflow that disturbs the layer shows beyond"
            + " x = 1.",
        columns, rows, BLASIUS);
    // The small grid keeps the usual height of a cell, and ends just above the layer.
    String top = "grid.upper=[1.2, " + lab.size().pick(0.1, 0.3125, 0.3125) + "]";
    Flow flow = lab.finish(Lab.builtIn("flat-plate", Lab.cells(columns, rows), top));
    Grid grid = flow.setup().grid();
    Samples speed = Samples.row(flow, Variable.UX, 0).between(0, 2);
    Samples temperature = Samples.row(flow, Variable.T, 0).between(0, 2);
    double[] xs = speed.xs();
    Samples friction =
        new Samples(
            xs,
            Samples.tabulate(
                xs.length,
                i -> {
                  double viscosity = flow.setup().gas().viscosity(temperature.ys()[i]);
                  double shear = viscosity * speed.ys()[i] / grid.centre(1, 0);
                  return shear / (MACH * MACH / 2) * Math.sqrt(REYNOLDS * xs[i]);
                }));
    Samples recovery = temperature.map(t -> (t - 1) / STAGNATION);
    double root = Math.sqrt(PRANDTL);
    double share = lab.size().pick(0.1, 0.03, 0.03);
    findings.add(
        Check.within(
                "Skin friction from x = 0.3 to 1",
                friction.between(0.3, 1).worstErrorFrom(_ -> BLASIUS),
                share)
            .loosenedFrom(0.03));
    findings.add(
        Check.within(
            "Skin friction at the outflow",
            friction.between(1, 2).worstErrorFrom(_ -> BLASIUS),
            0.05));
    findings.add(
        Check.within(
                "Recovery factor from x = 0.3 on",
                recovery.between(0.3, 2).worstErrorFrom(_ -> root),
                share)
            .loosenedFrom(0.03));
    findings.figure(
        "wall",
        title(),
        List.of(
            new Chart("x", "cf sqrt(Re_x)")
                .curve("Blasius", xs, _ -> BLASIUS)
                .points("pond", friction),
            new Chart("x", "Recovery factor")
                .curve("sqrt(Pr)", xs, _ -> root)
                .points("pond", recovery)));
  }
}
