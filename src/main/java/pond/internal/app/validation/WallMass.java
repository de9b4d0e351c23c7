package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Region;
import pond.model.State;
import pond.model.Variable;

/**
 * The drift of mass and energy round an obstacle in a box that nothing else lets gas in or out of.
 */
final class WallMass implements Experiment {
  private static final double RADIUS = 0.2;
  private static final Region DISC = (x, y, _) -> Math.hypot(x - 0.013, y - 0.021) < RADIUS;
  private static final double ROUND_OFF = 1e-12;
  private static final String ISOTHERMAL = "No slip, isothermal";
  private static final int READINGS = 20;

  @Override
  public String name() {
    return "obstacle-mass";
  }

  @Override
  public String title() {
    return "Mass and energy at the walls of obstacles";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int cells = lab.size().pick(25, 50, 200);
    findings.describe(
        "A stream at Mach 2 is let loose on a cylinder of radius %s in a periodic unit box of %d x %d"
            + " cells, and shocks cross it up to t = 1. Each number is the largest relative drift."
            + " Mass must hold to round-off, and so must energy unless the wall is isothermal.",
        RADIUS, cells, cells);
    Obstacle sticking = Obstacle.wall("cylinder", DISC);
    Map<String, Obstacle> bodies = new LinkedHashMap<>();
    bodies.put("Slip", Obstacle.slip("cylinder", DISC));
    bodies.put("No slip, adiabatic", sticking);
    bodies.put(ISOTHERMAL, sticking.withTemperature(1));
    Chart chart = new Chart("t", "Drift of mass");
    bodies.forEach(
        (label, body) -> {
          List<Integrals> totals = new ArrayList<>();
          Samples mass =
              lab.watch(
                  setup(body, cells),
                  READINGS,
                  flow -> {
                    totals.add(Integrals.of(flow));
                    return totals.getLast().mass() / totals.getFirst().mass() - 1;
                  },
                  _ -> {});
          findings.add(Check.atMost(label + ": mass", mass.largestSize(), ROUND_OFF));
          double[] energy =
              Samples.tabulate(
                  totals.size(), n -> totals.get(n).energy() / totals.getFirst().energy() - 1);
          findings.add(
              Check.atMost(label + ": energy", Math.abs(Samples.worst(energy)), ROUND_OFF)
                  .judgedIf(!label.equals(ISOTHERMAL)));
          chart.points(label, mass);
        });
    findings.figure("drift", title(), chart);
  }

  private static Case setup(Obstacle body, int cells) {
    Grid grid =
        Grid.of(new int[] {cells, cells}, new double[] {-0.5, -0.5}, new double[] {0.5, 0.5});
    return Case.builder(grid, Gas.ideal(1.4).withViscosity(body.isSlip() ? 0 : 0.005))
        .initial(State.empty().with(Variable.RHO, 1.4).with(Variable.UX, 2).with(Variable.P, 1))
        .boundaries(Boundary.periodic())
        .obstacle(body)
        .endTime(1)
        .build();
  }
}
