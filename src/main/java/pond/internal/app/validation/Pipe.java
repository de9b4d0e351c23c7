package pond.internal.app.validation;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import pond.model.SurfaceElement;
import pond.model.Variable;

/** Hagen-Poiseuille flow and its heating, which test the viscous terms about an axis. */
final class Pipe implements Experiment {
  private static final double VISCOSITY = 0.02;
  private static final double PEAK = 0.05;

  /** On the axis, over the wall: Pr U^2 / (4 c_p). */
  private static final double WARMING = 0.72 * PEAK * PEAK / (4 * 3.5);

  @Override
  public String name() {
    return "pipe";
  }

  @Override
  public String title() {
    return "Laminar flow in a round pipe";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int rows = lab.size().pick(16, 32, 64);
    findings.describe(
        "The case pipe, with %d cells a radius. The velocity is a parabola, and friction warms the"
            + " gas in proportion to 1 - r^4. Errors of profiles are the largest, over the value on"
            + " the axis. The wall bears the whole of the body force, and takes its work as heat.",
        rows);
    Lab.Outcome end = lab.finish(Lab.builtIn("pipe", Lab.cells(4, rows)), "y_high");
    Samples speed = Samples.column(end.flow(), Variable.UX, 0).map(u -> u / PEAK);
    Samples warming = Samples.column(end.flow(), Variable.T, 0).map(t -> (t - 1) / WARMING);
    DoubleUnaryOperator parabola = r -> 1 - r * r;
    DoubleUnaryOperator quartic = r -> 1 - Math.pow(r, 4);
    SurfaceElement wall = end.surface().getFirst();
    findings.add(Check.within("Velocity", Samples.worst(speed.minus(parabola).ys()), 0.002));
    findings.add(Check.within("Temperature", Samples.worst(warming.minus(quartic).ys()), 0.01));
    findings.add(
        Check.within("Shear at the wall", wall.shear().x() / (2 * VISCOSITY * PEAK) - 1, 0.002));
    findings.add(
        Check.within(
            "Heat flux at the wall", wall.heatFlux() / (VISCOSITY * PEAK * PEAK) - 1, 0.01));
    findings.figure(
        "profiles",
        title(),
        List.of(
            new Chart("Radius", "Velocity")
                .curve("exact", speed.xs(), parabola)
                .points("pond", speed),
            new Chart("Radius", "Warming")
                .curve("exact", speed.xs(), quartic)
                .points("pond", warming)));
  }
}
