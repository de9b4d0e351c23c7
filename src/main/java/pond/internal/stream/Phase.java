package pond.internal.stream;

/** The parts of a step that a profile tells apart. */
public enum Phase {
  COPY("moving rows"),
  COLLISION("collision"),
  FLUX("fluxes"),
  GATHER("Lagrange gather"),
  FACES("walls, bodies and fallback"),
  UPDATE("update"),
  UNIFORM("uniform regions"),
  SOURCE("source term"),
  HALO("boundaries and halo");

  private final String label;

  Phase(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }
}
