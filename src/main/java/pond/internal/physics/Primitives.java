package pond.internal.physics;

/** One cell's density, velocity and pressure: a holder that loops reuse, so as not to allocate. */
public final class Primitives {
  final double[] velocity = new double[3];
  double density;
  double pressure;

  public double density() {
    return density;
  }

  public double velocity(int axis) {
    return velocity[axis];
  }

  public double pressure() {
    return pressure;
  }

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
