package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.List;
import pond.Simulation;
import pond.model.Case;
import pond.model.SurfaceElement;

/** A laminar boundary layer, against Blasius's solution, all the way to the outflow. */
final class FlatPlate implements Experiment {
  private static final double MACH = 0.5;
  private static final double REYNOLDS = 1e4;
  private static final double PRANDTL = 0.72;
  private static final double BLASIUS = 0.664;
  private static final double COLD = 0.7;
  private static final int STEPS = 240;

  /** In the stream, where c_p is 2.5. */
  private static final double CONDUCTIVITY = MACH / REYNOLDS * 2.5 / PRANDTL;

  /** The temperature that the stream would gain at rest, over its own. */
  private static final double STAGNATION = 0.2 * MACH * MACH;

  @Override
  public String name() {
    return "flat-plate";
  }

  @Override
  public String title() {
    return "Laminar flat plate at Mach 0.5";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    int columns = lab.size().pick(36, 96, 192);
    int rows = lab.size().pick(24, 48, 96);
    findings.describe(
        "The case flat-plate on %d x %d stretched cells, with an adiabatic wall and with one at %s"
            + " of the stream's temperature. With viscosity in proportion to the temperature, the"
            + " skin friction is %s / sqrt(Re_x) at any Mach number, an adiabatic wall recovers"
            + " the share sqrt(Pr) of the stream's kinetic energy, and the Nusselt number is"
            + " 0.332 Pr^(1/3) sqrt(Re_x); those two are fits, good to 1%%. All are read from the"
            + " surface data, and the worst element counts. An outflow that disturbs the layer shows"
            + " beyond x = 1.",
        columns, rows, COLD, BLASIUS);
    String cells = Lab.cells(columns, rows);
    String end = "time.end=" + lab.size().pick(10, 15, 15);
    List<Case> cases =
        List.of(
            Lab.builtIn("flat-plate", cells, end),
            Lab.builtIn("flat-plate", cells, end, "boundary.y_low.2.T=" + COLD));
    List<List<List<SurfaceElement>>> walls =
        List.copyOf(lab.each(cases, FlatPlate::lastSteps).values());
    compare(lab.size(), findings, walls.getFirst().getLast(), walls.getLast());
  }

  /** The wall in each of some steps after the case's end. */
  private static List<List<SurfaceElement>> lastSteps(Lab lab, Case setup) {
    try (Simulation simulation = lab.start(setup)) {
      simulation.run();
      List<List<SurfaceElement>> walls = new ArrayList<>();
      for (int n = 0; n < STEPS; n++) {
        simulation.step();
        walls.add(simulation.surface("y_low"));
      }
      return walls;
    }
  }

  private void compare(
      Size size,
      Findings findings,
      List<SurfaceElement> adiabatic,
      List<List<SurfaceElement>> cooled) {
    double root = Math.sqrt(PRANDTL);
    double pohlhausen = BLASIUS / 2 * Math.cbrt(PRANDTL);
    double conduction = CONDUCTIVITY * (1 + root * STAGNATION - COLD);
    Samples friction =
        Samples.along(
            adiabatic,
            e -> e.shear().x() / (MACH * MACH / 2) * Math.sqrt(REYNOLDS * e.point().x()));
    Samples recovery = Samples.along(adiabatic, e -> (e.temperature() - 1) / STAGNATION);
    List<Samples> steps =
        cooled.stream()
            .map(
                wall ->
                    Samples.along(
                        wall, e -> e.heatFlux() / conduction * Math.sqrt(e.point().x() / REYNOLDS)))
            .toList();
    double[] xs = friction.xs();
    Samples nusselt =
        new Samples(
            xs,
            Samples.tabulate(
                xs.length, i -> steps.stream().mapToDouble(step -> step.ys()[i]).sum() / STEPS));
    double share = size.pick(0.06, 0.03, 0.03);
    findings.add(
        Check.within(
                "Skin friction from x = 0.3 to 1",
                friction.between(0.3, 1).worstErrorFrom(_ -> BLASIUS),
                share)
            .loosenedFrom(0.03));
    findings.add(
        Check.within(
            "Skin friction at the outflow",
            friction.between(1, 2).worstErrorFrom(_ -> BLASIUS),
            0.05));
    findings.add(
        Check.within(
                "Recovery factor from x = 0.3 on",
                recovery.between(0.3, 2).worstErrorFrom(_ -> root),
                share)
            .loosenedFrom(0.03));
    findings.add(
        Check.within(
                "Heat flux from x = 0.3 to 1, over " + STEPS + " steps",
                nusselt.between(0.3, 1).worstErrorFrom(_ -> pohlhausen),
                size.pick(0.15, 0.03, 0.03))
            .loosenedFrom(0.03));
    findings.add(
        Check.within(
                "The same in a single step",
                steps.getLast().between(0.3, 1).worstErrorFrom(_ -> pohlhausen),
                0.03)
            .judgedIf(size != Size.SMALL));
    findings.figure(
        "wall",
        title(),
        List.of(
            new Chart("x", "cf sqrt(Re_x)")
                .curve("Blasius", xs, _ -> BLASIUS)
                .points("pond", friction),
            new Chart("x", "Recovery factor")
                .curve("sqrt(Pr)", xs, _ -> root)
                .points("pond", recovery),
            new Chart("x", "Nu_x / sqrt(Re_x)")
                .curve("Pohlhausen", xs, _ -> pohlhausen)
                .points("pond, mean", nusselt)
                .points("pond, one step", steps.getLast())));
  }
}
