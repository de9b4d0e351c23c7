package pond.internal.solver;

/** One thread's time by phase. While it is off, it never reads the clock. */
final class Stopwatch {
  /** The parts of a step that a profile tells apart. Their labels are keys of summary.json. */
  enum Phase {
    COPY("moving rows"),
    COLLISION("collision"),
    FLUX("fluxes"),
    GATHER("Lagrange gather"),
    FACES("walls, bodies and fallback"),
    UPDATE("update"),
    TRACERS("tracers"),
    UNIFORM("uniform regions"),
    SOURCE("source term"),
    GHOSTS("boundaries and halo"),
    REFLUX("refluxing"),
    REGRID("regridding");

    private final String label;

    Phase(String label) {
      this.label = label;
    }

    String label() {
      return label;
    }
  }

  private final boolean on;
  private final long[] nanos = new long[Phase.values().length];
  private long last;

  Stopwatch(boolean on) {
    this.on = on;
  }

  void start() {
    if (on) {
      last = System.nanoTime();
    }
  }

  /** Charges a phase with the time since the start or the last lap. */
  void lap(Phase phase) {
    if (on) {
      long now = System.nanoTime();
      nanos[phase.ordinal()] += now - last;
      last = now;
    }
  }

  double seconds(Phase phase) {
    return 1e-9 * nanos[phase.ordinal()];
  }
}
