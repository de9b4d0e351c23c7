package pond.internal.app.validation;

import pond.Simulation;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Scheme;
import pond.model.State;
import pond.model.Variable;

/**
 * One small sine wave along a periodic line of unit cells, on a stream whose density and
 * temperature are 1.
 */
record Wave(Gas gas, int cells, double amplitude, double duration) {
  /** What the wave disturbs. The stream runs along x, unless the name says otherwise. */
  enum Mode {
    SHEAR,
    SOUND,
    HEAT,
    HEAT_ACROSS_STREAM
  }

  private static final int READINGS = 20;

  /** The wave's rate of decay over its squared wave number. */
  double diffusivity(Lab lab, Scheme scheme, Mode mode, double mach) {
    double[] times = Samples.tabulate(READINGS, n -> duration * (n + 1) / READINGS);
    double[] logarithms = new double[READINGS];
    try (Simulation simulation = lab.start(setup(scheme, mode, mach))) {
      for (int n = 0; n < READINGS; n++) {
        simulation.advanceTo(times[n]);
        logarithms[n] = Math.log(size(simulation.flow(), mode, mach));
      }
    }
    return -new Samples(times, logarithms).slope() / (waveNumber() * waveNumber());
  }

  private double waveNumber() {
    return 2 * Math.PI / cells;
  }

  private Case setup(Scheme scheme, Mode mode, double mach) {
    double sound = Math.sqrt(gas.gamma());
    Variable along = mode == Mode.HEAT_ACROSS_STREAM ? Variable.UY : Variable.UX;
    State stream =
        State.empty().with(Variable.RHO, 1).with(Variable.P, 1).with(along, mach * sound);
    State initial =
        switch (mode) {
          case SHEAR -> stream.with(Variable.UY, sine(0, 1));
          case HEAT, HEAT_ACROSS_STREAM -> stream.with(Variable.RHO, sine(1, 1));
          case SOUND ->
              stream
                  .with(Variable.RHO, sine(1, 1))
                  .with(Variable.UX, sine(mach * sound, sound))
                  .with(Variable.P, sine(1, gas.gamma()));
        };
    return Case.builder(Grid.of(new int[] {cells}, new double[] {0}, new double[] {cells}), gas)
        .scheme(scheme)
        .initial(initial)
        .boundaries(Boundary.periodic())
        .cfl(0.7)
        .endTime(duration)
        .build();
  }

  private Field sine(double mean, double weight) {
    return (x, _, _, _) -> mean + weight * amplitude * Math.sin(waveNumber() * x);
  }

  /** The amplitude of this mode alone, whatever its phase. */
  private double size(Flow flow, Mode mode, double mach) {
    double gamma = gas.gamma();
    double sound = Math.sqrt(gamma);
    Samples pressure = Samples.row(flow, Variable.P, 0).map(p -> Math.log(p) / gamma);
    return switch (mode) {
      case SHEAR -> harmonic(Samples.row(flow, Variable.UY, 0), pressure, 0);
      case SOUND ->
          harmonic(Samples.row(flow, Variable.UX, 0).map(u -> u / sound - mach), pressure, 1);
      case HEAT, HEAT_ACROSS_STREAM ->
          harmonic(Samples.row(flow, Variable.RHO, 0).map(Math::log), pressure, -1);
    };
  }

  private double harmonic(Samples signal, Samples pressure, int pressureWeight) {
    double cosine = 0;
    double sine = 0;
    for (int i = 0; i < cells; i++) {
      double value = signal.ys()[i] + pressureWeight * pressure.ys()[i];
      cosine += value * Math.cos(waveNumber() * signal.xs()[i]);
      sine += value * Math.sin(waveNumber() * signal.xs()[i]);
    }
    return Math.hypot(cosine, sine);
  }
}
