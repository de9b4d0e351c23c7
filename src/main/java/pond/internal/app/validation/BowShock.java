package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pond.internal.io.plot.Quantity;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.SurfaceElement;
import pond.model.Variable;

/**
 * The bow shock of a blunt body of unit radius, against Billig's fit to experiments: a stand-off of
 * {@code factor exp(exponent / M^2)}.
 *
 * @param builtIn the case, whose grid has these columns and rows at the usual size
 */
record BowShock(String name, String builtIn, int columns, int rows, double factor, double exponent)
    implements Experiment {
  static final BowShock CYLINDER =
      new BowShock("cylinder", "cylinder-mach3", 100, 120, 0.386, 4.67);
  static final BowShock SPHERE = new BowShock("sphere", "sphere", 90, 120, 0.143, 3.24);

  private static final double GAMMA = 1.4;

  @Override
  public String title() {
    return "A " + name + " at Mach 3 and Mach 10";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int halves = lab.size().pick(1, 2, 4);
    String cells = Lab.cells(columns * halves / 2, rows * halves / 2);
    findings.describe(
        "The case %s on %d x %d cells, at both Mach numbers. Billig's fit puts the shock"
            + " %s exp(%s / M^2) radii ahead of the body. A carbuncle would push the shock"
            + " forward on the axis and rob the nose of its pressure. So the shock must keep to a"
            + " parabola within half a radius of the axis, and the surface's pressure at the nose"
            + " must be that of Rayleigh's pitot formula.",
        builtIn, columns * halves / 2, rows * halves / 2, factor, exponent);
    List<Chart> panels = new ArrayList<>();
    lab.each(
            List.of(3, 10),
            (bench, mach) ->
                bench.finish(Lab.builtIn(builtIn, cells, "constants.mach=" + mach), name))
        .forEach((mach, end) -> panels.add(compare(lab, findings, end, mach)));
    findings.figure("axis", "Pressure ahead of the " + name, panels);
  }

  private Chart compare(Lab lab, Findings findings, Lab.Outcome end, int mach) {
    Flow flow = end.flow();
    Grid grid = flow.setup().grid();
    double billig = factor * Math.exp(exponent / (mach * mach));
    double shocked = 1 + 2 * GAMMA / (GAMMA + 1) * (mach * mach - 1);
    double squeeze =
        (GAMMA + 1) * (GAMMA + 1) * mach * mach / (4 * GAMMA * mach * mach - 2 * (GAMMA - 1));
    double pitot = shocked * Math.pow(squeeze, GAMMA / (GAMMA - 1));

    // Over y^2, a parabola is a straight line.
    Samples front =
        new Samples(
                Arrays.stream(Samples.centres(grid, 1)).map(y -> y * y).toArray(),
                Samples.tabulate(
                    grid.cells(1),
                    j -> Samples.row(flow, Variable.P, j).firstCrossing((1 + shocked) / 2)))
            .between(0, 0.25);
    Samples axis = Samples.row(flow, Variable.P, 0).between(-1 - 1.5 * billig, -1);
    double nose = Samples.along(end.surface(), SurfaceElement::pressure).ys()[0];
    String at = "Mach " + mach + ": ";
    findings.add(
        Check.within(
                at + "stand-off",
                (-1 - front.ys()[0]) / billig - 1,
                lab.size().pick(0.15, 0.1, 0.1))
            .loosenedFrom(0.1));
    findings.add(
        Check.atMost(
            at + "shock off its parabola, in cells",
            front.offLine().largestSize() / grid.spacing(0),
            0.5));
    findings.add(
        Check.within(
                at + "pressure at the nose", nose / pitot - 1, lab.size().pick(0.03, 0.02, 0.02))
            .loosenedFrom(0.02));
    findings.map("mach" + mach, "A " + name + " at Mach " + mach, flow, Quantity.DENSITY);
    return new Chart("x, Mach " + mach, "Pressure on the axis")
        .curve(
            "Billig's shock",
            new double[] {-1 - 1.5 * billig, -1 - billig, -1 - billig},
            new double[] {1, 1, shocked})
        .curve("pitot pressure", new double[] {-1 - billig, -1}, _ -> pitot)
        .points("pond", axis);
  }
}
