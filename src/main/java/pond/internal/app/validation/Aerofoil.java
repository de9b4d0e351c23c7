package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.List;
import pond.model.Vector3;

/** A transonic aerofoil, whose forces must not depend on how it lies on the grid. */
final class Aerofoil implements Experiment {
  private static final double ATTACK = 1.25;
  private static final double DYNAMIC_PRESSURE = 1.4 * 0.8 * 0.8 / 2;

  /** The middle of the published range. */
  private static final double LIFT = 0.352;

  private static final double DRAG = 0.0225;

  @Override
  public String name() {
    return "aerofoil";
  }

  @Override
  public String title() {
    return "NACA 0012 at Mach 0.8";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int columns = lab.size().pick(60, 140, 200);
    int rows = lab.size().pick(40, 90, 130);
    int end = lab.size().pick(20, 60, 80);
    findings.describe(
        "The case naca0012 on %d x %d cells, up to t = %d. Its %s degrees of attack come once from"
            + " tilting the stream, and once from turning the body. Published inviscid values, taken"
            + " at second hand, are a lift coefficient of 0.348 to 0.356 and a drag coefficient of %s.",
        columns, rows, end, ATTACK, DRAG);
    Chart pressures = new Chart("x", "-Cp");
    List<Vector3> found = new ArrayList<>();
    double liftShare = lab.size().pick(0.25, 0.07, 0.07);
    double dragShare = lab.size().pick(0.3, 0.12, 0.12);
    lab.each(
            List.of(0.0, ATTACK),
            (bench, tilt) ->
                bench.finish(
                    Lab.builtIn(
                        "naca0012",
                        Lab.cells(columns, rows),
                        "time.end=" + end,
                        "constants.tilt=" + tilt),
                    "aerofoil"))
        .forEach(
            (tilt, outcome) -> {
              String label = tilt == 0 ? "Stream tilted" : "Body tilted";
              Vector3 own = coefficients(outcome.force(), Math.toRadians(ATTACK - tilt));
              found.add(own);
              findings.add(
                  Check.within(label + ": lift", own.y() / LIFT - 1, liftShare).loosenedFrom(0.07));
              findings.add(
                  Check.within(label + ": drag", own.x() / DRAG - 1, dragShare).loosenedFrom(0.12));
              pressures.points(
                  label,
                  Samples.along(outcome.surface(), e -> (1 - e.pressure()) / DYNAMIC_PRESSURE));
            });
    findings.add(
        Check.within(
                "Lift with the body tilted, against the stream tilted",
                found.getLast().y() / found.getFirst().y() - 1,
                lab.size().pick(0.08, 0.08, 0.03))
            .loosenedFrom(0.03));
    findings.figure("pressure", title(), pressures);
  }

  /** Along and across a stream at this angle. */
  private static Vector3 coefficients(Vector3 force, double angle) {
    Vector3 stream = new Vector3(Math.cos(angle), Math.sin(angle), 0);
    return new Vector3(force.dot(stream), stream.cross(force).z(), 0).times(1 / DYNAMIC_PRESSURE);
  }
}
