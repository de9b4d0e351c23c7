package pond.internal.app.validation;

import java.util.List;
import pond.internal.io.plot.Quantity;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Case;

/** The vortex street of a cylinder at Re 100, whose wake leaves through a far field. */
final class Shedding implements Experiment {
  /** The middles of the published ranges. */
  private static final double STROUHAL = 0.1645;

  private static final double DRAG = 1.34;
  private static final double LIFT = 0.335;

  /** The time between readings of the force. */
  private static final double INTERVAL = 0.1;

  private static final int PERIODS = 2;

  @Override
  public String name() {
    return "shedding";
  }

  @Override
  public String title() {
    return "Cylinder at Re 100";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int columns = lab.size().pick(58, 144, 230);
    int rows = lab.size().pick(42, 106, 168);
    findings.describe(
        "The case cylinder-re100 on %d x %d cells, over its last %d periods. Published values for"
            + " incompressible flow, taken at second hand, are a Strouhal number of 0.164 to 0.165,"
            + " a mean drag coefficient of 1.33 to 1.35, and a lift coefficient that swings by 0.33"
            + " to 0.34. Errors are from the middles of these ranges.",
        columns, rows, PERIODS);
    Case setup =
        Lab.builtIn(
            "cylinder-re100", Lab.cells(columns, rows), "time.end=" + lab.size().pick(30, 50, 60));
    double[] times = Samples.tabulate((int) (setup.endTime() / INTERVAL), n -> (n + 1) * INTERVAL);
    Samples drag = new Samples(times, new double[times.length]);
    Samples lift = new Samples(times, new double[times.length]);
    try (Stepper flow = Solver.start(setup, lab.execution(), false)) {
      for (int n = 0; n < times.length; n++) {
        while (flow.time() < times[n]) {
          flow.step(times[n]);
        }
        drag.ys()[n] = 2 * flow.obstacleForces()[0];
        lift.ys()[n] = 2 * flow.obstacleForces()[1];
      }
      findings.map("wake", title(), flow, Quantity.MACH);
    }
    compare(lab.size(), findings, drag, lift);
    findings.figure(
        "forces",
        title(),
        List.of(
            new Chart("t", "Drag coefficient")
                .curve("published", times, _ -> DRAG)
                .curve("pond", drag.between(2, setup.endTime())),
            new Chart("t", "Lift coefficient")
                .curve("published", times, _ -> LIFT)
                .curve("pond", lift.between(2, setup.endTime()))));
  }

  private static void compare(Size size, Findings findings, Samples drag, Samples lift) {
    double[] zeros = lift.crossings(0);
    if (zeros.length <= 2 * PERIODS) {
      findings.add(
          Check.atLeast("Times that the lift changes sign", zeros.length, 2 * PERIODS + 1));
      return;
    }
    double from = zeros[zeros.length - 1 - 2 * PERIODS];
    double to = zeros[zeros.length - 1];
    double meanDrag = drag.between(from, to).meanSize();
    double swing = lift.between(from, to).height() / 2;
    findings.add(
        Check.within(
                "Strouhal number", PERIODS / (to - from) / STROUHAL - 1, size.pick(0.1, 0.02, 0.02))
            .loosenedFrom(0.02));
    findings.add(
        Check.within("Mean drag", meanDrag / DRAG - 1, size.pick(0.1, 0.03, 0.03))
            .loosenedFrom(0.03));
    findings.add(
        Check.within("Amplitude of the lift", swing / LIFT - 1, size.pick(0.6, 0.2, 0.1))
            .loosenedFrom(0.1));
  }
}
