package pond.internal.app.validation;

import java.util.List;
import pond.internal.io.plot.Quantity;
import pond.model.Flow;
import pond.model.Variable;

/** The paper's Mach 80 jet, under its own streaming and under the two in flux form. */
final class Jet implements Experiment {
  private static final double RADIUS = 50;
  private static final double SPEED = 80 * Math.sqrt(5.0 / 3 * 0.005);
  private static final double JET_DENSITY = 5;
  private static final double AMBIENT_DENSITY = 50;
  private static final int READINGS = 12;
  private static final int EARLY = 60;
  private static final int END = 240;

  /** Where the ram pressures of the jet and of the gas at rest balance. */
  private static final double HEAD_SPEED = SPEED / (1 + Math.sqrt(AMBIENT_DENSITY / JET_DENSITY));

  @Override
  public String name() {
    return "jet";
  }

  @Override
  public String title() {
    return "The Mach 80 jet";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int rows = lab.size().pick(80, 200, 1000);
    findings.describe(
        "The case jet-paper on %d cells across (the paper has 1000), with the total split,"
            + " as in the paper. The far half of the box stays at rest, and is computed only for the"
            + " paper's scheme under --full. No exact answer exists. Early on, the bow shock must be"
            + " near where a balance of ram pressures in one dimension puts it, under every scheme."
            + " Later the jet pinches and surges, and its length depends on scheme and grid.",
        rows);
    Chart chart = new Chart("t", "Bow shock on the axis");
    chart.curve("in one dimension", new double[] {0, END}, Jet::estimate);
    for (Variant variant : List.of(Variant.LAGRANGE, Variant.CONSERVATIVE, Variant.DEFAULT)) {
      Samples path = follow(lab, findings, variant, rows);
      chart.points(variant.family(), path);
      String subject = "Bow shock at t = " + EARLY + ": " + variant;
      findings.add(Check.within(subject, path.at(EARLY) / estimate(EARLY) - 1, 0.15));
      findings.add(
          Check.reported("Bow shock at the end: " + variant, path.last(), Check.Unit.PLAIN));
    }
    findings.figure("bow-shock", title(), chart);
  }

  /** At gamma 5/3, a strong shock outruns its piston by a third. */
  private static double estimate(double time) {
    return RADIUS + HEAD_SPEED * time * 4 / 3;
  }

  private static Samples follow(Lab lab, Findings findings, Variant variant, int rows) {
    String[] overrides =
        lab.size() == Size.FULL && variant.isLagrange()
            ? variant.overrides()
            : variant.overrides(Lab.cells(rows, rows), "grid.upper=[1000, 500]");
    return lab.watch(
            Lab.builtIn("jet-paper", overrides),
            READINGS,
            flow -> Samples.row(flow, Variable.RHO, rows / 2).lastCrossing(1.5 * AMBIENT_DENSITY),
            flow -> draw(findings, variant, flow))
        .between(1, END);
  }

  private static void draw(Findings findings, Variant variant, Flow flow) {
    String title = "Mach 80 jet at t = " + END + ", " + variant.family() + " streaming";
    for (Quantity quantity : List.of(Quantity.DENSITY, Quantity.TEMPERATURE, Quantity.MACH)) {
      findings.map(variant.family() + "-" + quantity.key(), title, flow, quantity);
    }
  }
}
