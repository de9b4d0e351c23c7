package pond.internal.app.validation;

import java.util.List;
import pond.model.DivergedException;

/** Runs experiments by name. */
public final class Validation {
  private static final List<Experiment> EXPERIMENTS =
      List.of(
          new SoundSpeed(),
          new Dissipation(),
          new ThermalCouette(),
          new Jet(),
          new Cost(),
          new ShockTubes(),
          new VortexOrder(),
          new Conservation(),
          BowShock.CYLINDER,
          BowShock.SPHERE,
          new Wedge(),
          new Cone(),
          new Aerofoil(),
          new ViscousShockTube(),
          new ChannelFlows(),
          new Pipe(),
          new Sedov(),
          new KelvinHelmholtz(),
          new TaylorGreen(),
          new TaylorGreenDecay(),
          new FlatPlate(),
          new Nozzle(),
          new Shedding(),
          new OpenEnd(),
          new WallMass());

  private Validation() {}

  /** The experiments' names, in the report's order. */
  public static List<String> names() {
    return EXPERIMENTS.stream().map(Experiment::name).toList();
  }

  /** Runs one of the {@link #names}. A flow that diverges fails its experiment. */
  public static Findings run(String name, Size size, int threads) {
    return run(named(name), new Lab(size, threads));
  }

  static Findings run(Experiment experiment, Lab lab) {
    Findings findings = new Findings();
    try {
      experiment.run(lab, findings);
    } catch (DivergedException diverged) {
      String subject = String.valueOf(diverged.getMessage());
      findings.add(new Check(subject, Double.NaN, Check.Unit.PLAIN, "run to the end", false));
    }
    return findings;
  }

  static Experiment named(String name) {
    return EXPERIMENTS.stream()
        .filter(experiment -> experiment.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no experiment is named " + name));
  }
}
