package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import pond.model.Variable;

/** Steady flows between two walls whose profiles are known exactly. */
final class ChannelFlows implements Experiment {
  private static final double PRANDTL = 0.71;
  private static final double[] USUAL_GRIDS = {32, 64, 128};

  /** Second order, less what three coarse grids cannot resolve. */
  private static final double LEAST_ORDER = 1.8;

  private static final List<Channel> CHANNELS =
      List.of(
          new Channel(
              "Couette",
              "couette",
              Variable.T,
              "Temperature",
              x -> 1 + 0.005 * (x + PRANDTL * 36 * x * (1 - x)),
              List.of("gas.prandtl=" + PRANDTL)),
          new Channel(
              "Poiseuille",
              "poiseuille",
              Variable.UY,
              "Velocity",
              x -> 0.2 * x * (1 - x),
              List.of()),
          new Channel(
              "Atmosphere", "atmosphere", Variable.RHO, "Density", x -> Math.exp(-x), List.of()));

  private record Channel(
      String name,
      String builtIn,
      Variable variable,
      String label,
      DoubleUnaryOperator exact,
      List<String> overrides) {
    Samples profile(Lab lab, double cells) {
      List<String> all = new ArrayList<>(overrides);
      all.add(Lab.cells((int) cells));
      return Samples.row(lab.finish(Lab.builtIn(builtIn, all.toArray(String[]::new))), variable, 0);
    }
  }

  @Override
  public String name() {
    return "channels";
  }

  @Override
  public String title() {
    return "Couette flow at Pr 0.71, Poiseuille flow and an atmosphere at rest";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    double[] grids = lab.size().pick(new double[] {16, 32, 64}, USUAL_GRIDS, USUAL_GRIDS);
    findings.describe(
        "The cases couette (with Pr 0.71), poiseuille and atmosphere, on %.0f to %.0f cells. The"
            + " error is the largest, over the exact profile's height. The formulas leave out small"
            + " physical effects, such as the heating in Poiseuille flow, so the errors level off. The"
            + " order is therefore that at which the error's change from grid to grid shrinks.",
        grids[0], grids[grids.length - 1]);
    List<Chart> panels = new ArrayList<>();
    Chart convergence = new Chart("Cells", "Change of the error").logX().logY();
    convergence.curve("second order", Arrays.copyOfRange(grids, 1, 3), n -> 0.1 / (n * n));
    lab.each(
            CHANNELS,
            (bench, channel) ->
                Arrays.stream(grids).mapToObj(n -> channel.profile(bench, n)).toList())
        .forEach(
            (channel, profiles) -> {
              Samples finest = profiles.getLast();
              Samples errors =
                  new Samples(
                      grids,
                      profiles.stream()
                          .mapToDouble(
                              p -> Samples.worst(p.minus(channel.exact).ys()) / finest.height())
                          .toArray());
              findings.add(
                  Check.within(channel.name + ": error on the finest grid", errors.last(), 0.002));
              findings.add(
                  Check.atLeast(channel.name + ": order", errors.changes().order(), LEAST_ORDER));
              convergence.points(channel.name, errors.changes());
              panels.add(
                  new Chart("x, " + channel.name, channel.label)
                      .curve("exact", finest.xs(), channel.exact)
                      .points("pond", finest));
            });
    panels.add(convergence);
    findings.figure("profiles", "Flows between walls", panels);
  }
}
