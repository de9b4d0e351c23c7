package pond.internal.app.validation;

import java.util.List;
import pond.internal.io.plot.Quantity;
import pond.model.Grid;
import pond.model.SurfaceElement;

/** The conical shock and the surface pressure of a cone, against the Taylor-Maccoll equation. */
final class Cone implements Experiment {
  private static final TaylorMaccoll THEORY = new TaylorMaccoll(1.4, 3, Math.toRadians(15));

  /** The stretch of x that is measured, clear of the tip and of the outflow. */
  private static final double FROM = 0.4;

  private static final double TO = 1;

  @Override
  public String name() {
    return "cone";
  }

  @Override
  public String title() {
    return "15-degree cone at Mach 3";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int rows = lab.size().pick(60, 120, 240);
    findings.describe(
        "The case cone on %d x %d cells, against the Taylor-Maccoll equation. The shock and the"
            + " surface data are measured from x = %s to %s, and the worst element counts. The drag"
            + " is that of the whole cone.",
        2 * rows, rows, FROM, TO);
    Lab.Outcome end = lab.finish(Lab.builtIn("cone", Lab.cells(2 * rows, rows)), "cone");
    Grid grid = end.flow().setup().grid();
    double angle = THEORY.shockAngle();
    double pressure = THEORY.surfacePressure();
    Samples shock = Samples.front(end.flow(), (1 + THEORY.shockPressure()) / 2).between(FROM, TO);
    Samples wall = Samples.along(end.surface(), SurfaceElement::pressure);
    double base = Math.PI * Math.pow(grid.upper(0) * Math.tan(THEORY.halfAngle()), 2);

    findings.add(
        Check.atMost(
            "Error of the shock's angle, in degrees",
            Math.abs(Math.toDegrees(Math.atan(shock.slope()) - angle)),
            0.2));
    findings.add(
        Check.within(
            "Pressure on the surface", wall.between(FROM, TO).worstErrorFrom(_ -> pressure), 0.02));
    findings.add(Check.within("Drag", end.force().x() / (pressure * base) - 1, 0.01));
    double[] ends = {0, grid.upper(0)};
    findings.figure(
        "cone",
        title(),
        List.of(
            new Chart("x", "Radius of the shock")
                .curve("theory", ends, x -> x * Math.tan(angle))
                .points("pond", shock),
            new Chart("x", "Pressure on the surface")
                .curve("theory", ends, _ -> pressure)
                .points("pond", wall)));
    findings.map("density", title(), end.flow(), Quantity.DENSITY);
  }
}
