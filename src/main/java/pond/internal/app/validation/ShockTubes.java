package pond.internal.app.validation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import pond.internal.app.validation.ExactRiemann.Point;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.DivergedException;
import pond.model.Field;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.State;
import pond.model.Variable;

/** Six Riemann problems against their exact solutions. */
final class ShockTubes implements Experiment {
  private static final int CELLS = 400;

  /** Athena++'s density error in each tube, on as many cells. */
  private static final String PEER_ERRORS = "athena-tubes.properties";

  /** {@code bench/athena/tubes} sets up the same tubes, and writes {@link #PEER_ERRORS}. */
  private static final List<Tube> TUBES =
      List.of(
          new Tube("Sod", new Point(1, 0, 1), new Point(0.125, 0, 0.1), 1.4, 1, 0.5, 0.2),
          new Tube(
              "Lax", new Point(0.445, 0.698, 3.528), new Point(0.5, 0, 0.571), 1.4, 1, 0.5, 0.14),
          new Tube("123", new Point(1, -2, 0.4), new Point(1, 2, 0.4), 1.4, 1, 0.5, 0.15),
          new Tube("Blast", new Point(1, 0, 1000), new Point(1, 0, 0.01), 1.4, 1, 0.5, 0.012),
          new Tube(
              "Collision",
              new Point(5.99924, 19.5975, 460.894),
              new Point(5.99242, -6.19633, 46.095),
              1.4,
              1,
              0.4,
              0.035),
          new Tube(
              "Le Blanc",
              new Point(1, 0, 0.2 / 3),
              new Point(1e-3, 0, 2e-10 / 3),
              5.0 / 3,
              9,
              3,
              6));

  private record Tube(
      String name, Point left, Point right, double gamma, double length, double jump, double end) {
    double peerError() {
      Properties errors = new Properties();
      try (InputStream file = ShockTubes.class.getResourceAsStream(PEER_ERRORS)) {
        errors.load(Objects.requireNonNull(file, PEER_ERRORS));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return Double.parseDouble(Objects.requireNonNull(errors.getProperty(name), name));
    }

    DoubleUnaryOperator exactDensity() {
      ExactRiemann exact = new ExactRiemann(left, right, gamma);
      return x -> exact.at((x - jump) / end).rho();
    }

    Grid grid() {
      return Grid.of(new int[] {CELLS}, new double[] {0}, new double[] {length});
    }

    Case setup(Variant variant) {
      return Case.builder(grid(), Gas.ideal(gamma))
          .scheme(variant.scheme())
          .initial(
              State.empty()
                  .with(Variable.RHO, step(Point::rho))
                  .with(Variable.UX, step(Point::u))
                  .with(Variable.P, step(Point::p)))
          .boundaries(Boundary.outflow())
          .cfl(variant.cfl())
          .endTime(end)
          .build();
    }

    private Field step(ToDoubleFunction<Point> variable) {
      return (x, _, _, _) -> variable.applyAsDouble(x < jump ? left : right);
    }
  }

  @Override
  public String name() {
    return "shock-tubes";
  }

  @Override
  public String title() {
    return "Shock tubes";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    findings.describe(
        "Six tubes of %d cells. Each number is the mean error in density, against the exact"
            + " solution, over the error of Athena++ (HLLC, PLM, VL2) on the same grid. Schemes that"
            + " do not conserve energy misplace strong shocks, so they are judged on Sod's tube"
            + " alone. A run that diverged has no result.",
        CELLS);
    for (Variant family : List.of(Variant.DEFAULT, Variant.CONSERVATIVE, Variant.LAGRANGE)) {
      List<Variant> variants =
          lab.size() == Size.SMALL && family.isLagrange()
              ? List.of(family)
              : Variant.everySplit(family);
      List<Chart> panels = new ArrayList<>();
      for (Tube tube : TUBES) {
        panels.add(
            compare(
                findings, tube, lab.each(variants, (bench, v) -> density(bench, tube.setup(v)))));
      }
      findings.figure(family.family(), "Shock tubes, " + family.family() + " streaming", panels);
    }
  }

  private static Chart compare(Findings findings, Tube tube, Map<Variant, Optional<Samples>> runs) {
    DoubleUnaryOperator exact = tube.exactDensity();
    Chart chart = new Chart("x", "Density, " + tube.name);
    chart.curve("exact", Samples.centres(tube.grid(), 0), exact);
    runs.forEach(
        (variant, density) -> {
          density.ifPresent(found -> chart.points(variant.member(), found));
          double error = density.map(found -> found.minus(exact).meanSize()).orElse(Double.NaN);
          double most = mostError(variant);
          findings.add(
              Check.atMost(tube.name + ": " + variant, error / tube.peerError(), most)
                  .judgedIf(variant.conservesEnergy() || tube.equals(TUBES.getFirst())));
        });
    return tube.left.rho() > 100 * tube.right.rho() ? chart.logY() : chart;
  }

  private static double mostError(Variant variant) {
    if (variant.equals(Variant.DEFAULT)) {
      return 1.3;
    }
    return variant.equals(Variant.CONSERVATIVE) ? 1.6 : variant.conservesEnergy() ? 2 : 5;
  }

  private static Optional<Samples> density(Lab lab, Case setup) {
    try {
      return Optional.of(Samples.row(lab.finish(setup), Variable.RHO, 0));
    } catch (DivergedException _) {
      return Optional.empty();
    }
  }
}
