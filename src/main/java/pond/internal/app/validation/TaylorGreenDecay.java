package pond.internal.app.validation;

import java.util.Arrays;
import java.util.List;
import pond.internal.io.plot.Quantity;
import pond.model.Case;

/** The nearly incompressible Taylor-Green vortex at Re 1600, against a spectral simulation. */
final class TaylorGreenDecay implements Experiment {
  /** The 512^3 spectral data of the International Workshops on High-Order CFD Methods. */
  private static final Samples ENERGY =
      new Samples(new double[] {6, 8, 8.8}, new double[] {0.1136, 0.0983, 0.0890});

  private static final double PEAK = 0.01286;
  private static final double PEAK_TIME = 8.97;

  private static final double MACH = 0.2;
  private static final double END = 11;
  private static final int READINGS = 110;

  /** Dissipation is the energy's slope over this time, which averages out the start's sound. */
  private static final double WINDOW = 0.6;

  @Override
  public String name() {
    return "taylor-green-decay";
  }

  @Override
  public String title() {
    return "Dissipation of the Taylor-Green vortex at Mach " + MACH;
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int cells = lab.size().pick(24, 64, 256);
    findings.describe(
        "The case taylor-green at Mach %s with constant viscosity, on %d^3 cells, of which the"
            + " flow's mirror planes leave an eighth to compute. The dissipation is the rate at"
            + " which kinetic energy falls, so it includes the scheme's own. The reference is the"
            + " incompressible spectral simulation on 512^3 points of the high-order workshops.",
        MACH, cells);
    Case setup =
        Lab.builtIn(
            "taylor-green",
            Lab.cells(cells / 2, cells / 2, cells / 2),
            "grid.lower=[0, 0, 0]",
            "boundary.default=\"slip\"",
            "constants.mach=" + MACH,
            "gas.viscosity=1/reynolds",
            "time.end=" + END);
    double volume = Math.pow(Math.PI, 3);
    Samples energy =
        lab.watch(
            setup,
            READINGS,
            flow -> Integrals.of(flow).kinetic() / volume,
            flow -> findings.map("mach", title() + ", t = 11", flow, Quantity.MACH));
    double[] times = energy.between(WINDOW / 2, END - WINDOW / 2).xs();
    double reach = WINDOW / 2 + 1e-9;
    Samples dissipation =
        new Samples(
            times,
            Arrays.stream(times).map(t -> -energy.between(t - reach, t + reach).slope()).toArray());
    judge(lab.size(), energy, dissipation, findings);
    Samples peak = new Samples(new double[] {PEAK_TIME}, new double[] {PEAK});
    findings.figure(
        "dissipation",
        title(),
        List.of(
            new Chart("t", "Mean kinetic energy").curve("pond", energy).points("spectral", ENERGY),
            new Chart("t", "Dissipation")
                .curve("pond", dissipation)
                .points("spectral peak", peak)));
  }

  /** The benchmark's own targets need the full size. */
  private static void judge(Size size, Samples energy, Samples dissipation, Findings findings) {
    Samples errors = ENERGY.errorsOf(energy::at);
    for (int n = 0; n < errors.xs().length; n++) {
      findings.add(
          Check.within(
                  "Kinetic energy at t = " + errors.xs()[n],
                  errors.ys()[n],
                  size.pick(0.5, 0.2, 0.03))
              .loosenedFrom(0.03));
    }
    double time = dissipation.peak();
    findings.add(
        Check.within(
                "Peak of dissipation", dissipation.at(time) / PEAK - 1, size.pick(0.25, 0.2, 0.05))
            .loosenedFrom(0.05));
    findings.add(
        Check.within("Time of that peak", time / PEAK_TIME - 1, 0.05).judgedIf(size == Size.FULL));
  }
}
