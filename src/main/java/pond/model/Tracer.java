package pond.model;

/**
 * A mass fraction that the gas carries along, such as a dye. It has no effect on the flow.
 *
 * @param name its name in results, and in the {@link State} of a side or sponge
 * @param initial its value at time zero
 * @param schmidt the gas's kinematic viscosity over the tracer's diffusivity
 */
public record Tracer(String name, Field initial, double schmidt) {
  /** The most tracers in a case. */
  public static final int MOST = 16;

  /** Checks the Schmidt number. */
  public Tracer {
    InvalidCaseException.requirePositive(schmidt, "tracer.schmidt");
  }

  /** A tracer that diffuses as fast as momentum does. */
  public Tracer(String name, Field initial) {
    this(name, initial, 1);
  }
}
