package pond.internal.app.validation;

import java.util.List;
import pond.internal.io.plot.Quantity;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Variable;

/** The radius of a point blast in three dimensions, along an axis and two diagonals. */
final class Sedov implements Experiment {
  private static final List<Ray> RAYS =
      List.of(
          new Ray("x axis", 1, 0, 0),
          new Ray("z axis", 0, 0, 1),
          new Ray("diagonal of a face", 1, 1, 0),
          new Ray("long diagonal", 1, 1, 1));

  private record Ray(String name, int i, int j, int k) {
    /** Density by distance from the corner. */
    Samples density(Flow flow) {
      Grid grid = flow.setup().grid();
      int cells = grid.cells(0);
      double[] all = flow.values(Variable.RHO);
      return new Samples(
          Samples.tabulate(
              cells,
              n ->
                  Math.hypot(
                      grid.centre(0, n * i),
                      Math.hypot(grid.centre(1, n * j), grid.centre(2, n * k)))),
          Samples.tabulate(cells, n -> all[n * (i + cells * (j + cells * k))]));
    }
  }

  @Override
  public String name() {
    return "sedov-3d";
  }

  @Override
  public String title() {
    return "Sedov's blast in 3-D";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int cells = lab.size().pick(16, 48, 48);
    findings.describe(
        "The case sedov-3d: an eighth of the blast on %d^3 cells. At t = 1 the exact shock has radius"
            + " 1 and a density of 6. The radius found is that of the greatest density.",
        cells);
    Flow flow = lab.finish(Lab.builtIn("sedov-3d", Lab.cells(cells, cells, cells)));
    Chart chart = new Chart("Radius", "Density");
    chart.curve("exact shock", new double[] {1, 1, 1.2}, new double[] {6, 1, 1});
    for (Ray ray : RAYS) {
      Samples density = ray.density(flow).between(0, 1.2);
      chart.points(ray.name, density);
      findings.add(Check.within("Radius along the " + ray.name, density.peak() - 1, 0.06));
    }
    findings.figure("radius", title(), chart);
    findings.map("density", title(), flow, Quantity.DENSITY);
  }
}
