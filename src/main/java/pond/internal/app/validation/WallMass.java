package pond.internal.app.validation;

import java.util.Arrays;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Region;
import pond.model.State;
import pond.model.Variable;

/** The drift of mass round an obstacle in a box that nothing else lets gas in or out of. */
final class WallMass implements Experiment {
  private static final double RADIUS = 0.2;
  private static final Region DISC = (x, y, _) -> Math.hypot(x - 0.013, y - 0.021) < RADIUS;
  private static final double ROUND_OFF = 1e-12;
  private static final int READINGS = 20;

  @Override
  public String name() {
    return "obstacle-mass";
  }

  @Override
  public String title() {
    return "Mass at the walls of obstacles";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    double[] grids =
        lab.size()
            .pick(
                new double[] {25, 100},
                new double[] {25, 50, 100},
                new double[] {25, 50, 100, 200, 400});
    findings.describe(
        "A stream at Mach 2 is let loose on a cylinder of radius %s in a periodic unit box, and"
            + " shocks cross it up to t = 1. Each number is the largest relative drift of the mass."
            + " A no-slip wall is sealed, and must keep it to round-off. Gas slides through the"
            + " cells' faces along a slip wall, which keeps mass only as the grid gets finer.",
        RADIUS);
    Obstacle sliding = Obstacle.slip("cylinder", DISC);
    Obstacle sticking = Obstacle.wall("cylinder", DISC);
    Samples slip =
        new Samples(grids, Arrays.stream(grids).map(n -> drift(lab, sliding, (int) n)).toArray());
    for (int n = 0; n < grids.length; n++) {
      String subject = "Slip, " + Math.round(RADIUS * grids[n]) + " cells a radius";
      findings.add(Check.within(subject, slip.ys()[n], 0.02).judgedIf(n == grids.length - 1));
    }
    findings.add(
        Check.atMost("No slip, adiabatic", drift(lab, sticking, (int) grids[0]), ROUND_OFF));
    findings.add(
        Check.atMost(
            "No slip, isothermal",
            drift(lab, sticking.withTemperature(1), (int) grids[0]),
            ROUND_OFF));
    Chart chart = new Chart("Cells along a side", "Drift of mass at a slip wall").logX().logY();
    chart.curve("first order", grids, n -> slip.ys()[0] * grids[0] / n).points("pond", slip);
    findings.figure("drift", title(), chart);
  }

  private static double drift(Lab lab, Obstacle body, int cells) {
    Grid grid =
        Grid.of(new int[] {cells, cells}, new double[] {-0.5, -0.5}, new double[] {0.5, 0.5});
    Case setup =
        Case.builder(grid, Gas.ideal(1.4).withViscosity(body.isSlip() ? 0 : 0.005))
            .initial(State.empty().with(Variable.RHO, 1.4).with(Variable.UX, 2).with(Variable.P, 1))
            .boundaries(Boundary.periodic())
            .obstacle(body)
            .endTime(1)
            .build();
    Samples mass = lab.watch(setup, READINGS, flow -> Integrals.of(flow).mass(), _ -> {});
    return Math.abs(mass.worstErrorFrom(_ -> mass.ys()[0]));
  }
}
