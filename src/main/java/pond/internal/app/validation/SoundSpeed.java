package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import pond.Simulation;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.State;
import pond.model.Variable;

/** The speed of a weak pressure front, against {@code sqrt(gamma r T)}. */
final class SoundSpeed implements Experiment {
  private static final double JUMP = 1e-4;
  private static final double[] GAMMAS = {1.4, 1.8};

  @Override
  public String name() {
    return "sound-speed";
  }

  @Override
  public String title() {
    return "Speed of sound";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int cells = lab.size().pick(200, 400, 800);
    int count = lab.size().pick(2, 5, 9);
    double[] temperatures = Samples.tabulate(count, n -> Math.pow(10, -3 + 4.0 * n / (count - 1)));
    findings.describe(
        "A tube of %d cells starts with a relative jump in pressure of %.0e, at temperatures from"
            + " 0.001 to 10. The speed is that of the front's half height, between two times."
            + " The viscosity is 0.1 sqrt(T) in units of the cell.",
        cells, JUMP);
    List<Chart> panels = new ArrayList<>();
    for (double gamma : GAMMAS) {
      Map<Variant, double[]> speeds =
          lab.each(
              Variant.everySplit(Variant.DEFAULT, Variant.CONSERVATIVE, Variant.PAPER),
              (bench, variant) ->
                  Arrays.stream(temperatures)
                      .map(t -> measure(bench, tube(variant, cells, gamma, t), t))
                      .toArray());
      Chart chart = new Chart("Temperature", "Speed at gamma " + gamma).logX().logY();
      panels.add(chart.curve("sqrt(gamma T)", temperatures, t -> Math.sqrt(gamma * t)));
      speeds.forEach(
          (variant, speed) -> {
            chart.points(variant.toString(), temperatures, speed);
            double[] errors =
                Samples.tabulate(count, n -> speed[n] / Math.sqrt(gamma * temperatures[n]) - 1);
            findings.add(Check.within(variant + ", gamma " + gamma, Samples.worst(errors), 0.005));
          });
    }
    findings.figure("speed", title(), panels);
  }

  private static Case tube(Variant variant, int cells, double gamma, double temperature) {
    Grid grid = Grid.of(new int[] {cells}, new double[] {-cells / 2.0}, new double[] {cells / 2.0});
    return Case.builder(grid, Gas.ideal(gamma).withViscosity(0.1 * Math.sqrt(temperature)))
        .scheme(variant.scheme())
        .initial(
            State.empty()
                .with(Variable.T, temperature)
                .with(Variable.P, (x, _, _, _) -> temperature * (x < 0 ? 1 + JUMP : 1)))
        .boundaries(Boundary.outflow())
        .cfl(0.7)
        .endTime(0.4 * cells / Math.sqrt(gamma * temperature))
        .build();
  }

  private static double measure(Lab lab, Case tube, double pressure) {
    double halfHeight = pressure * (1 + JUMP / 4);
    double interval = tube.endTime() / 2;
    try (Simulation simulation = lab.start(tube)) {
      simulation.advanceTo(interval);
      double early = Samples.row(simulation.flow(), Variable.P, 0).lastCrossing(halfHeight);
      simulation.run();
      double late = Samples.row(simulation.flow(), Variable.P, 0).lastCrossing(halfHeight);
      return (late - early) / interval;
    }
  }
}
