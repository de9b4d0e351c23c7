package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pond.internal.io.plot.Quantity;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Variable;

/** The bow shock of a cylinder, against Billig's fit to experiments. */
final class Cylinder implements Experiment {
  private static final double GAMMA = 1.4;

  @Override
  public String name() {
    return "cylinder";
  }

  @Override
  public String title() {
    return "Cylinder at Mach 3 and Mach 10";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int columns = lab.size().pick(50, 100, 200);
    int rows = columns * 6 / 5;
    findings.describe(
        "The cases cylinder-mach3 and cylinder-mach10 on %d x %d cells. Billig's fit puts the shock"
            + " 0.386 exp(4.67 / M^2) radii ahead of the body. A carbuncle would push the shock"
            + " forward on the axis and rob the nose of its pressure. So the shock must keep to a"
            + " parabola within half a radius of the axis, and the pressure at the nose must be"
            + " that of Rayleigh's pitot formula.",
        columns, rows);
    List<Chart> panels = new ArrayList<>();
    lab.each(
            List.of(3, 10),
            (bench, mach) ->
                bench.finish(Lab.builtIn("cylinder-mach" + mach, Lab.cells(columns, rows))))
        .forEach((mach, flow) -> panels.add(compare(lab, findings, flow, mach)));
    findings.figure("axis", "Pressure ahead of the cylinder", panels);
  }

  private static Chart compare(Lab lab, Findings findings, Flow flow, int mach) {
    Grid grid = flow.setup().grid();
    double billig = 0.386 * Math.exp(4.67 / (mach * mach));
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
    Samples axis = Samples.row(flow, Variable.P, 0).between(-2, -1);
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
    findings.add(Check.within(at + "pressure at the nose", axis.last() / pitot - 1, 0.03));
    findings.map("mach" + mach, "Cylinder at Mach " + mach, flow, Quantity.DENSITY);
    return new Chart("x, Mach " + mach, "Pressure on the axis")
        .curve(
            "Billig's shock",
            new double[] {-2, -1 - billig, -1 - billig},
            new double[] {1, 1, shocked})
        .curve("pitot pressure", new double[] {-1 - billig, -1}, _ -> pitot)
        .points("pond", axis);
  }
}
