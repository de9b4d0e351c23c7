package pond.internal.app.validation;

import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;
import pond.internal.io.plot.Quantity;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.SurfaceElement;
import pond.model.Variable;
import pond.model.Vector3;

/** The oblique shock of a wedge whose surface cuts across the cells. */
final class Wedge implements Experiment {
  private static final double GAMMA = 1.4;
  private static final double MACH = 3;
  private static final double SLOPE = Math.tan(Math.toRadians(15));

  /** The stretch of x that is measured, clear of the tip and of the outflow. */
  private static final double FROM = 0.4;

  private static final double TO = 1.1;

  @Override
  public String name() {
    return "wedge";
  }

  @Override
  public String title() {
    return "15-degree wedge at Mach 3";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int rows = lab.size() == Size.FULL ? 200 : 100;
    findings.describe(
        "The case wedge on %d x %d cells. Shock and wall are measured from x = %s to %s. The wall's"
            + " pressure is that of the surface data, its velocity that of the cells that touch it, and"
            + " the worst counts. The force is that on the whole wedge.",
        rows * 3 / 2, rows, FROM, TO);
    compare(findings, lab.finish(Lab.builtIn("wedge", Lab.cells(rows * 3 / 2, rows)), "wedge"));
  }

  private void compare(Findings findings, Lab.Outcome end) {
    Flow flow = end.flow();
    Grid grid = flow.setup().grid();
    double angle = shockAngle();
    double normalMach = MACH * Math.sin(angle);
    double pressure = 1 + 2 * GAMMA / (GAMMA + 1) * (normalMach * normalMach - 1);
    Samples shock = Samples.front(flow, (1 + pressure) / 2).between(FROM, TO);
    Samples wall = Samples.along(end.surface(), SurfaceElement::pressure);
    // The velocity along the shock is the same on both of its sides.
    double ux = MACH * Math.cos(angle) / (Math.cos(angle) + SLOPE * Math.sin(angle));
    double lift = -pressure * grid.upper(0);
    Vector3 force = end.force();

    findings.add(
        Check.atMost(
            "Error of the shock's angle, in degrees",
            Math.abs(Math.toDegrees(Math.atan(shock.slope()) - angle)),
            0.2));
    findings.add(
        Check.within(
            "Pressure at the wall", wall.between(FROM, TO).worstErrorFrom(_ -> pressure), 0.01));
    findings.add(
        Check.within(
            "Velocity at the wall",
            alongWall(flow, Variable.UX).between(FROM, TO).worstErrorFrom(_ -> ux),
            0.05));
    findings.add(Check.within("Force along x", force.x() / (-lift * SLOPE) - 1, 0.03));
    findings.add(Check.within("Force along y", force.y() / lift - 1, 0.01));
    double[] ends = {0, grid.upper(0)};
    findings.figure(
        "wedge",
        title(),
        List.of(
            new Chart("x", "Height of the shock")
                .curve("theory", ends, x -> x * Math.tan(angle))
                .points("pond", shock),
            new Chart("x", "Pressure at the wall")
                .curve("theory", ends, _ -> pressure)
                .points("pond", wall)));
    findings.map("density", title(), flow, Quantity.DENSITY);
  }

  private static Samples alongWall(Flow flow, Variable variable) {
    double[] xs = Samples.centres(flow.setup().grid(), 0);
    return new Samples(
        xs,
        Samples.tabulate(
            xs.length, i -> Samples.column(flow, variable, i).between(SLOPE * xs[i], 1).ys()[0]));
  }

  /** The weak solution of the relation between deflection, shock angle and Mach number. */
  private static double shockAngle() {
    return new BrentSolver(1e-12)
        .solve(
            100,
            b ->
                2
                        / Math.tan(b)
                        * (Math.pow(MACH * Math.sin(b), 2) - 1)
                        / (MACH * MACH * (GAMMA + Math.cos(2 * b)) + 2)
                    - SLOPE,
            Math.asin(1 / MACH),
            Math.toRadians(60));
  }
}
