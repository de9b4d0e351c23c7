package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import pond.Simulation;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Scheme.Energy;
import pond.model.State;
import pond.model.Variable;

/** The drift of mass, momentum and energy in a periodic box where shocks form. */
final class Conservation implements Experiment {
  private static final double ROUND_OFF = 1e-12;

  /** Where a logarithmic axis shows a drift of exactly zero. */
  private static final double FLOOR = 1e-16;

  private static final int READINGS = 20;

  @Override
  public String name() {
    return "conservation";
  }

  @Override
  public String title() {
    return "Conservation";
  }

  /** A periodic viscous flow that is uniform nowhere. */
  private static Case stirred(Variant variant, int cells) {
    double k = 2 * Math.PI;
    Grid grid = Grid.of(new int[] {cells, cells}, new double[] {0, 0}, new double[] {1, 1});
    return Case.builder(grid, Gas.ideal(1.4).withViscosity(1e-3))
        .scheme(variant.scheme())
        .initial(
            State.empty()
                .with(Variable.RHO, (x, y, _, _) -> 1 + 0.3 * Math.sin(k * x) * Math.cos(k * y))
                .with(Variable.UX, (_, y, _, _) -> 0.5 + Math.sin(k * y))
                .with(Variable.UY, (x, _, _, _) -> 0.7 * Math.sin(2 * k * x))
                .with(Variable.P, 1))
        .boundaries(Boundary.periodic())
        .cfl(variant.cfl())
        .endTime(1)
        .build();
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int cells = lab.size().pick(24, 64, 128);
    findings.describe(
        "A stirred periodic box of %d x %d cells, up to t = 1. Each number is the largest relative"
            + " drift of a total. Upwind5 and conservative streaming must keep them to round-off, but for the"
            + " internal split's energy, whose source term is not in flux form. Lagrange streaming"
            + " conserves nothing exactly.",
        cells, cells);
    List<Variant> variants =
        lab.size() == Size.SMALL
            ? List.of(
                Variant.DEFAULT, Variant.CONSERVATIVE, Variant.CONSERVATIVE.with(Energy.INTERNAL))
            : Variant.everySplit(Variant.DEFAULT, Variant.CONSERVATIVE, Variant.LAGRANGE);
    Map<Variant, List<Integrals>> histories =
        lab.each(variants, (bench, variant) -> history(bench, stirred(variant, cells)));
    findings.figure(
        "drift",
        "Drift of the totals",
        List.of(
            drift(findings, histories, "mass", Integrals::mass),
            drift(findings, histories, "momentum", Integrals::momentumX),
            drift(findings, histories, "energy", Integrals::energy)));
  }

  private static Chart drift(
      Findings findings,
      Map<Variant, List<Integrals>> histories,
      String name,
      ToDoubleFunction<Integrals> total) {
    double[] times = Samples.tabulate(READINGS, n -> (n + 1.0) / READINGS);
    Chart chart = new Chart("t", "Relative drift of " + name).logY();
    histories.forEach(
        (variant, history) -> {
          double first = total.applyAsDouble(history.getFirst());
          Samples drift =
              new Samples(times, history.stream().skip(1).mapToDouble(total).toArray())
                  .map(value -> Math.abs(value / first - 1));
          chart.curve(variant.toString(), drift.map(value -> Math.max(value, FLOOR)));
          boolean exact = name.equals("energy") ? variant.conservesEnergy() : !variant.isLagrange();
          findings.add(
              Check.atMost("Drift of " + name + ": " + variant, drift.largestSize(), ROUND_OFF)
                  .judgedIf(exact));
        });
    return chart;
  }

  private static List<Integrals> history(Lab lab, Case setup) {
    List<Integrals> history = new ArrayList<>();
    try (Simulation simulation = lab.start(setup)) {
      for (int n = 0; n <= READINGS; n++) {
        simulation.advanceTo(setup.endTime() * n / READINGS);
        history.add(Integrals.of(simulation.flow()));
      }
    }
    return history;
  }
}
