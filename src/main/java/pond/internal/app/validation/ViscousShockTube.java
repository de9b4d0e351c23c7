package pond.internal.app.validation;

import pond.internal.io.plot.Quantity;
import pond.model.Flow;
import pond.model.Variable;

/** A reflected shock that meets the boundary layer, against published densities at the wall. */
final class ViscousShockTube implements Experiment {
  /** Zhou, Xu and Liu (2018), at second hand: from a code that quotes them. */
  private static final Samples PUBLISHED =
      new Samples(
          new double[] {
            0.3030, 0.4490, 0.5230, 0.5930, 0.6577, 0.7317, 0.7957, 0.8617, 0.9437, 0.9883
          },
          new double[] {39.84, 37.07, 52.65, 40.55, 36.96, 108.39, 59.44, 117.65, 96.43, 81.85});

  @Override
  public String name() {
    return "viscous-shock-tube";
  }

  @Override
  public String title() {
    return "Viscous shock tube at Re 200";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int rows = lab.size().pick(50, 150, 300);
    findings.describe(
        "The case viscous-shock-tube on %d x %d cells, at t = 1, against the ten wall densities of"
            + " Zhou, Xu and Liu (2018), taken from a code that quotes them. Most lie at the curve's"
            + " peaks and troughs, so a small shift makes a large error. Under --full each must be"
            + " within 5%%; a smaller grid has a looser target, for their mean.",
        2 * rows, rows);
    Flow flow = lab.finish(Lab.builtIn("viscous-shock-tube", Lab.cells(2 * rows, rows)));
    Samples wall = Samples.row(flow, Variable.RHO, 0);
    Samples errors = PUBLISHED.errorsOf(wall::at);
    findings.add(
        Check.within("Worst of the ten", Samples.worst(errors.ys()), 0.05)
            .judgedIf(lab.size() == Size.FULL));
    findings.add(
        Check.within("Mean error of the ten", errors.meanSize(), lab.size().pick(0.25, 0.15, 0.05))
            .loosenedFrom(0.05));
    findings.figure(
        "wall",
        title(),
        new Chart("x", "Density at the wall")
            .curve("pond", wall.between(0.25, 1))
            .points("published", PUBLISHED));
    findings.map("density", title(), flow, Quantity.DENSITY);
  }
}
