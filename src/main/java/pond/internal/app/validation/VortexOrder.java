package pond.internal.app.validation;

import java.util.Arrays;
import java.util.List;
import pond.model.Case;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Variable;

/** The order of convergence on a smooth flow: a vortex that the stream carries unchanged. */
final class VortexOrder implements Experiment {
  @Override
  public String name() {
    return "vortex";
  }

  @Override
  public String title() {
    return "Order of accuracy on the isentropic vortex";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    double[] grids =
        lab.size()
            .pick(
                new double[] {48, 96}, new double[] {32, 64, 128}, new double[] {32, 64, 128, 256});
    findings.describe(
        "The case vortex in a box of side 14, up to t = 1. The error is the mean in density, and"
            + " the order is that between the two finest grids.");
    List<Variant> variants =
        lab.size() == Size.SMALL
            ? List.of(Variant.DEFAULT, Variant.CONSERVATIVE, Variant.LAGRANGE)
            : Variant.everySplit(Variant.DEFAULT, Variant.CONSERVATIVE, Variant.LAGRANGE);
    var errors =
        lab.each(
            variants,
            (bench, variant) ->
                new Samples(
                    grids,
                    Arrays.stream(grids).map(n -> error(bench, variant, (int) n)).toArray()));
    double coarsest =
        errors.values().stream().mapToDouble(Samples::largestSize).max().orElseThrow();
    Chart chart = new Chart("Cells along a side", "Mean error in density").logX().logY();
    chart.curve("second order", grids, n -> coarsest * Math.pow(grids[0] / n, 2));
    errors.forEach(
        (variant, error) -> {
          chart.points(variant.toString(), error);
          double least = List.of(Variant.DEFAULT, Variant.CONSERVATIVE).contains(variant) ? 2 : 1.9;
          findings.add(Check.atLeast("Order: " + variant, error.order(), least));
        });
    findings.figure("order", title(), chart);
  }

  private static double error(Lab lab, Variant variant, int cells) {
    Case setup =
        Lab.builtIn(
            "vortex",
            variant.overrides(
                Lab.cells(cells, cells), "grid.lower=[-7, -7]", "grid.upper=[7, 7]", "time.end=1"));
    Flow flow = lab.finish(setup);
    Field start = setup.initial().given(Variable.RHO).orElseThrow();
    double travelled = flow.time();
    double sum = 0;
    for (int j = 0; j < cells; j++) {
      double y = setup.grid().centre(1, j);
      sum +=
          Samples.row(flow, Variable.RHO, j)
              .minus(x -> start.at(x - travelled, y - travelled, 0, 0))
              .meanSize();
    }
    return sum / cells;
  }
}
