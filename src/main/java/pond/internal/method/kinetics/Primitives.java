package pond.internal.method.kinetics;

/** One cell's density, velocity and pressure: a holder that loops reuse, so as not to allocate. */
public final class Primitives {
  public final double[] velocity = new double[3];
  public double density;
  public double pressure;

  /** The temperature times the gas constant. */
  public double temperature() {
    return pressure / density;
  }

  /** Per unit volume. */
  public double kineticEnergy() {
    return density
        * (velocity[0] * velocity[0] + velocity[1] * velocity[1] + velocity[2] * velocity[2])
        / 2;
  }

  public double mach(double gamma) {
    return Math.sqrt(2 * kineticEnergy() / (gamma * pressure));
  }
}
