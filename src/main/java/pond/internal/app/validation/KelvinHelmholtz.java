package pond.internal.app.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import pond.model.Case;
import pond.model.Flow;
import pond.model.Variable;

/** The growth of small waves on a shear layer, against linear theory. */
final class KelvinHelmholtz implements Experiment {
  private static final double MACH = 0.4;
  private static final double WALL = 8;
  private static final int READINGS = 40;

  /** A wave grows by e to this power. The start's other waves have faded by half that. */
  private static final double GROWTH = 9;

  @Override
  public String name() {
    return "kelvin-helmholtz";
  }

  @Override
  public String title() {
    return "Growth of waves on a shear layer";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int along = lab.size().pick(16, 20, 32);
    int across = lab.size().pick(72, 192, 384);
    List<Double> wavenumbers =
        lab.size() == Size.SMALL ? List.of(0.4) : List.of(0.2, 0.4, 0.55, 0.7);
    findings.describe(
        "The case kelvin-helmholtz without viscosity, u = tanh(y) at Mach %s between walls at y ="
            + " ±%.0f, and one wave of amplitude 1e-7 on %d x %d cells. Its growth rate is fitted to"
            + " the later half of the run. Theory solves the compressible Rayleigh equation.",
        MACH, WALL, along, across);
    LayerTheory theory = new LayerTheory(MACH, WALL);
    Map<Double, Samples> amplitudes =
        lab.each(
            wavenumbers,
            (bench, k) ->
                bench.watch(
                    layer(k, Lab.cells(along, across), GROWTH / theory.growthRate(k)),
                    READINGS,
                    KelvinHelmholtz::amplitude,
                    _ -> {}));
    Chart growth = new Chart("t", "Root mean square of uy").logY();
    double[] ks = wavenumbers.stream().mapToDouble(k -> k).toArray();
    double[] rates = new double[ks.length];
    for (int n = 0; n < ks.length; n++) {
      Samples amplitude = Objects.requireNonNull(amplitudes.get(ks[n]));
      double end = amplitude.xs()[READINGS];
      rates[n] = amplitude.between(end / 2, end).map(Math::log).slope();
      growth.curve("k = " + ks[n], amplitude);
      findings.add(
          Check.within(
              "Growth rate at k = " + ks[n],
              rates[n] / theory.growthRate(ks[n]) - 1,
              lab.size().pick(0.03, 0.02, 0.01)));
    }
    double[] fine = Samples.tabulate(31, n -> 0.15 + 0.02 * n);
    Chart dispersion =
        new Chart("Wavenumber k", "Growth rate")
            .curve("theory", fine, theory::growthRate)
            .points("pond", ks, rates);
    findings.figure("growth", title(), List.of(growth, dispersion));
  }

  private static Case layer(double wavenumber, String cells, double end) {
    return Lab.builtIn(
        "kelvin-helmholtz",
        cells,
        "grid.lower=[0, " + -WALL + "]",
        "grid.upper=[" + 2 * Math.PI / wavenumber + ", " + WALL + "]",
        "grid.spacing={ y = \"1 + y^2/8\" }",
        "constants.mach=" + MACH,
        "constants.half=1",
        "gas.viscosity=0",
        "initial.uy=1e-7*sin(" + wavenumber + "*x)*exp(-y^2/4)",
        "tracer=",
        "plot=",
        "output.every=",
        "time.end=" + end);
  }

  /** In the middle of the layer, and without the mean along it, which is no part of the wave. */
  private static double amplitude(Flow flow) {
    double[] row = Samples.row(flow, Variable.UY, flow.setup().grid().cells(1) / 2).ys();
    double mean = Arrays.stream(row).average().orElseThrow();
    return Math.sqrt(Arrays.stream(row).map(v -> (v - mean) * (v - mean)).average().orElseThrow());
  }
}
