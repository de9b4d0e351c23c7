package pond.internal.validation;

import java.util.ArrayList;
import java.util.List;
import pond.internal.plot.Quantity;
import pond.model.Case;
import pond.model.Flow;
import pond.model.Variable;

/** The paper's Mach 80 jet, under its own streaming and under the default one. */
final class Jet implements Experiment {
  private static final double RADIUS = 50;
  private static final double SPEED = 80 * Math.sqrt(5.0 / 3 * 0.005);
  private static final double JET_DENSITY = 5;
  private static final double AMBIENT_DENSITY = 50;
  private static final int READINGS = 12;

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
    int rows = lab.size().pick(40, 140, 1000);
    findings.describe(
        "The case jet-paper on %d x %d cells (the paper has 2000 x 1000), with the total split on"
            + " D2Q16, as in the paper. The bow shock's speed is fitted over the second half of the"
            + " run. No exact answer exists: a balance of ram pressures in one dimension gives an"
            + " estimate, which a head that spreads falls short of.",
        2 * rows, rows);
    Chart chart = new Chart("t", "Bow shock on the axis");
    chart.curve("balance of ram pressures", new double[] {0, 240}, t -> RADIUS + HEAD_SPEED * t);
    List<Double> ends = new ArrayList<>();
    for (Variant variant : List.of(Variant.LAGRANGE, Variant.DEFAULT)) {
      Samples path = follow(lab, findings, variant, rows);
      chart.points(variant.family(), path);
      ends.add(path.last());
      double error = path.between(120, 240).slope() / HEAD_SPEED - 1;
      findings.add(Check.within("Speed against the estimate: " + variant, error, 0.25));
    }
    double difference = ends.getFirst() / ends.getLast() - 1;
    findings.add(
        Check.within("Bow shock at the end, lagrange against conservative", difference, 0.05));
    findings.figure("bow-shock", title(), chart);
  }

  private static Samples follow(Lab lab, Findings findings, Variant variant, int rows) {
    Case setup = Lab.builtIn("jet-paper", variant.overrides(Lab.cells(2 * rows, rows)));
    return lab.watch(
        setup,
        READINGS,
        flow -> Samples.row(flow, Variable.RHO, rows / 2).lastCrossing(1.5 * AMBIENT_DENSITY),
        flow -> draw(findings, variant, flow));
  }

  private static void draw(Findings findings, Variant variant, Flow flow) {
    String title = "Mach 80 jet at t = 240, " + variant.family() + " streaming";
    for (Quantity quantity : List.of(Quantity.DENSITY, Quantity.TEMPERATURE, Quantity.MACH)) {
      findings.map(variant.family() + "-" + quantity.key(), title, flow, quantity);
    }
  }
}
