package pond.internal.app.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import pond.internal.app.validation.Wave.Mode;
import pond.model.Gas;
import pond.model.Scheme;

/** The three transport coefficients, from the decay of small waves on streams up to Mach 10. */
final class Dissipation implements Experiment {
  private static final double GAMMA = 1.4;
  private static final double VISCOSITY = 0.05;

  /** BGK's own in two dimensions: {@code (2/D - 1/c_v) nu}. */
  private static final double BULK_VISCOSITY = (2 - GAMMA) * VISCOSITY;

  private static final List<Coefficient> COEFFICIENTS =
      List.of(
          new Coefficient("shear", "Shear viscosity", VISCOSITY, 0.01, Rates::shear),
          new Coefficient("sound", "Damping of sound", VISCOSITY, 0.01, Rates::sound),
          new Coefficient("bulk", "Bulk viscosity", BULK_VISCOSITY, 0.03, Rates::bulk),
          new Coefficient("heat", "Thermal diffusivity", VISCOSITY, 0.01, Rates::heat),
          new Coefficient(
              "heat-across",
              "Thermal diffusivity across the stream",
              VISCOSITY,
              0.01,
              Rates::heatAcross));

  private record Coefficient(
      String stem, String label, double exact, double tolerance, ToDoubleFunction<Rates> reading) {}

  private record Rates(double shear, double sound, double heat, double heatAcross) {
    static Rates of(Lab lab, Wave wave, Variant variant, double mach) {
      Scheme scheme = variant.scheme();
      return new Rates(
          wave.diffusivity(lab, scheme, Mode.SHEAR, mach),
          wave.diffusivity(lab, scheme, Mode.SOUND, mach),
          wave.diffusivity(lab, scheme, Mode.HEAT, mach),
          wave.diffusivity(lab, scheme, Mode.HEAT_ACROSS_STREAM, mach));
    }

    double bulk() {
      return 2 * sound - shear - (GAMMA - 1) * heat;
    }
  }

  @Override
  public String name() {
    return "dissipation";
  }

  @Override
  public String title() {
    return "Shear viscosity, bulk viscosity and thermal diffusivity";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    Gas gas = Gas.ideal(GAMMA).withViscosity(VISCOSITY);
    Wave wave =
        lab.size()
            .pick(
                new Wave(gas, 128, 1e-5, 20),
                new Wave(gas, 400, 1e-5, 50),
                new Wave(gas, 1600, 1e-6, 150));
    double[] machs =
        lab.size()
            .pick(new double[] {0, 1}, new double[] {0, 2, 5, 10}, new double[] {0, 1, 2, 5, 10});
    findings.describe(
        "A wave of amplitude %.0e on %d periodic cells rides a stream at Mach 0 to %.0f, with gamma"
            + " %s and a viscosity of %s in lattice units. Its rate of decay is fitted up to t ="
            + " %.0f. Sound decays with (nu + eta + (gamma - 1) alpha) / 2, which gives the bulk"
            + " viscosity eta from the three measured rates. Each check is the worst of all Mach"
            + " numbers.",
        wave.amplitude(), wave.cells(), machs[machs.length - 1], GAMMA, VISCOSITY, wave.duration());
    Map<Variant, List<Rates>> rates =
        lab.each(
            Variant.everySplit(Variant.DEFAULT, Variant.CONSERVATIVE, Variant.PAPER),
            (bench, variant) ->
                Arrays.stream(machs).mapToObj(m -> Rates.of(bench, wave, variant, m)).toList());
    for (Coefficient coefficient : COEFFICIENTS) {
      compare(findings, coefficient, machs, rates);
    }
  }

  private static void compare(
      Findings findings, Coefficient wanted, double[] machs, Map<Variant, List<Rates>> rates) {
    double exact = wanted.exact;
    double[] ends = {0, machs[machs.length - 1]};
    double low = exact * (1 - wanted.tolerance);
    double high = exact * (1 + wanted.tolerance);
    Chart chart = new Chart("Mach number", wanted.label).curve("theory", ends, _ -> exact);
    rates.forEach(
        (variant, byMach) -> {
          Samples found = new Samples(machs, byMach.stream().mapToDouble(wanted.reading).toArray());
          chart.points(variant.toString(), found);
          double error = Samples.worst(found.map(value -> value / exact - 1).ys());
          findings.add(Check.within(wanted.label + ": " + variant, error, wanted.tolerance));
        });
    chart.curve(
        "allowed",
        new double[] {0, ends[1], Double.NaN, 0, ends[1]},
        new double[] {low, low, Double.NaN, high, high});
    findings.figure(wanted.stem, wanted.label, chart);
  }
}
