package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lattice;
import pond.model.Variable;

/** Viscous heating between a fixed and a moving wall, and the lattice that each split needs. */
final class ThermalCouette implements Experiment {
  private static final int CELLS = 24;
  private static final double RISE = 0.005;
  private static final double TOLERANCE = 0.002;

  @Override
  public String name() {
    return "couette";
  }

  @Override
  public String title() {
    return "Thermal Couette flow";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    findings.describe(
        "The case couette on %d cells, at Pr 1. Errors are the largest in temperature, over the"
            + " exact profile's height. The non-translational split conducts heat with a fourth"
            + " moment that D2Q16 lacks: under the paper's scheme its error must stand out at Ec 72, and go on"
            + " D2Q25. Conservative streaming does not show that error, and must meet the target on both."
            + " Upwind5 has the total split alone.",
        CELLS);
    List<Variant> families =
        lab.size() == Size.SMALL
            ? List.of(Variant.PAPER)
            : List.of(Variant.PAPER, Variant.CONSERVATIVE, Variant.DEFAULT);
    for (int eckert : lab.size() == Size.SMALL ? List.of(72) : List.of(8, 72)) {
      List<Chart> panels = new ArrayList<>();
      for (Variant family : families) {
        panels.addAll(compare(lab, findings, family, eckert));
      }
      findings.figure("ec" + eckert, title() + " at Ec " + eckert, panels);
    }
  }

  private static List<Chart> compare(Lab lab, Findings findings, Variant family, int eckert) {
    Variant flawed = family.with(Energy.NON_TRANSLATIONAL);
    boolean showsFlaw = family.equals(Variant.PAPER) && eckert == 72;
    Variant cured = flawed.with(Lattice.D2Q25);
    List<Variant> variants = new ArrayList<>(Variant.everySplit(family));
    if (family.hasChoices()) {
      variants.add(cured);
    }
    Map<Variant, Samples> profiles = lab.each(variants, (bench, v) -> profile(bench, v, eckert));

    DoubleUnaryOperator exact = x -> x + eckert / 2.0 * x * (1 - x);
    double height = exact.applyAsDouble(0.5 + 1.0 / eckert);
    Chart shapes = new Chart("y / L, " + family.family(), "(T - T0) / (T1 - T0)");
    Chart errors = new Chart("y / L, " + family.family(), "Error over the height, %");
    shapes.curve("exact", Samples.tabulate(101, n -> n / 100.0), exact);
    errors.curve("exact", new double[] {0, 1}, _ -> 0);
    profiles.forEach(
        (variant, profile) -> {
          Samples error = profile.minus(exact).map(e -> e / height);
          shapes.points(variant.member(), profile);
          errors.points(variant.member(), error.map(e -> 100 * e));
          findings.add(
              Check.within("Ec " + eckert + ": " + variant, error.largestSize(), TOLERANCE)
                  .judgedIf(!(showsFlaw && variant.equals(flawed))));
        });
    if (family.hasChoices()) {
      double ratio = error(profiles, flawed, exact) / error(profiles, cured, exact);
      String subject = "Ec " + eckert + ": " + flawed + ", error on D2Q16 over that on D2Q25";
      findings.add(Check.atLeast(subject, ratio, 2).judgedIf(showsFlaw));
    }
    return List.of(shapes, errors);
  }

  private static double error(
      Map<Variant, Samples> profiles, Variant of, DoubleUnaryOperator exact) {
    return Objects.requireNonNull(profiles.get(of)).minus(exact).largestSize();
  }

  private static Samples profile(Lab lab, Variant variant, int eckert) {
    String[] overrides =
        variant.overrides(Lab.cells(CELLS), "constants.eckert=" + eckert, "constants.rise=" + RISE);
    return Samples.row(lab.finish(Lab.builtIn("couette", overrides)), Variable.T, 0)
        .map(t -> (t - 1) / RISE);
  }
}
