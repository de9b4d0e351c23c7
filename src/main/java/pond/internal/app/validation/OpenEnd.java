package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.List;
import pond.Simulation;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Flow;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** How much of a sound pulse comes back from an outflow that holds a pressure. */
final class OpenEnd implements Experiment {
  private static final double GAMMA = 1.4;
  private static final double HEIGHT = 1e-3;
  private static final double WIDTH = 0.04;

  @Override
  public String name() {
    return "outflow";
  }

  @Override
  public String title() {
    return "Reflection at an outflow with a pressure";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int cells = lab.size().pick(100, 400, 800);
    findings.describe(
        "A sound pulse of height %s and half-width %s meets the end of a unit tube of %d cells, in"
            + " gas at rest and in a stream at Mach 0.5. The reflection is the largest pressure of"
            + " the returning wave, over the pulse's.",
        HEIGHT, WIDTH, cells);
    List<Chart> panels = new ArrayList<>();
    for (double mach : new double[] {0, 0.5}) {
      try (Simulation simulation = lab.start(tube(cells, mach))) {
        Chart chart = new Chart("x, Mach " + mach, "Relative pressure");
        chart.curve("pulse", Samples.centres(simulation.flow().setup().grid(), 0), OpenEnd::pulse);
        simulation.run();
        Samples echo = returning(simulation.flow(), mach);
        findings.add(Check.within("Reflection at Mach " + mach, echo.largestSize(), 0.05));
        panels.add(chart.curve("reflection", echo));
      }
    }
    findings.figure("reflection", title(), panels);
  }

  private static double pulse(double x) {
    return Math.exp(-Math.pow((x - 0.7) / WIDTH, 2));
  }

  /** The speed of sound is 1, and the run ends well before an echo could leave. */
  private static Case tube(int cells, double mach) {
    return Case.builder(
            Grid.of(new int[] {cells}, new double[] {0}, new double[] {1}), Gas.ideal(GAMMA))
        .initial(
            State.empty()
                .with(Variable.RHO, (x, _, _, _) -> GAMMA + HEIGHT * pulse(x))
                .with(Variable.UX, (x, _, _, _) -> mach + HEIGHT * pulse(x) / GAMMA)
                .with(Variable.P, (x, _, _, _) -> 1 + HEIGHT * pulse(x)))
        .boundary(Side.X_LOW, Boundary.outflow())
        .boundary(Side.X_HIGH, Boundary.outflow((_, _, _, _) -> 1))
        .endTime(0.8)
        .build();
  }

  private static Samples returning(Flow flow, double mach) {
    Samples pressure = Samples.row(flow, Variable.P, 0);
    Samples velocity = Samples.row(flow, Variable.UX, 0);
    return pressure.minus(x -> 1 + GAMMA * (velocity.at(x) - mach)).map(p -> p / (2 * HEIGHT));
  }
}
