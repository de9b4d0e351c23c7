package pond.internal.app.validation;

import pond.internal.io.plot.Quantity;
import pond.model.Case;

/** The decay of supersonic turbulence, against a published simulation on 2048^3 cells. */
final class TaylorGreen implements Experiment {
  /** Chapelier and others (2024), at second hand: read from plots of their data. */
  private static final Samples PUBLISHED =
      new Samples(new double[] {4.03, 9.03, 20}, new double[] {0.1277, 0.0955, 0.0249});

  private static final int READINGS = 80;

  @Override
  public String name() {
    return "taylor-green";
  }

  @Override
  public String title() {
    return "Taylor-Green vortex at Mach 1.25";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int cells = lab.size().pick(32, 64, 128);
    findings.describe(
        "The case taylor-green on %d^3 cells%s. The published energies are those of Chapelier and"
            + " others (2024) on 2048^3 cells, read from plots. No grid here resolves the smallest"
            + " eddies.",
        cells,
        lab.size() == Size.FULL
            ? ""
            : ", of which the flow's mirror planes leave an eighth to compute");
    Case setup = lab.size() == Size.FULL ? Lab.builtIn("taylor-green") : eighth(cells / 2);
    double volume = setup.grid().cellVolume() * (double) setup.grid().cellCount();
    Samples energy =
        lab.watch(
            setup,
            READINGS,
            flow -> Integrals.of(flow).kinetic() / volume,
            flow -> findings.map("mach", title() + ", t = 20", flow, Quantity.MACH));
    Samples errors = PUBLISHED.errorsOf(energy::at);
    for (int n = 0; n < errors.xs().length; n++) {
      String subject = "Kinetic energy at t = " + errors.xs()[n];
      findings.add(
          Check.within(subject, errors.ys()[n], lab.size().pick(0.35, 0.15, 0.15))
              .loosenedFrom(0.15));
    }
    findings.figure(
        "energy",
        title(),
        new Chart("t", "Mean kinetic energy").curve("pond", energy).points("published", PUBLISHED));
  }

  private static Case eighth(int cells) {
    return Lab.builtIn(
        "taylor-green",
        Lab.cells(cells, cells, cells),
        "grid.lower=[0, 0, 0]",
        "boundary.default=\"slip\"");
  }
}
