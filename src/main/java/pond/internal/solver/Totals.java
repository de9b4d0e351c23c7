package pond.internal.solver;

/** Integrals and extremes over the fluid cells, in the case's units. */
public record Totals(
    double mass,
    double momentumX,
    double momentumY,
    double momentumZ,
    double energy,
    double minDensity,
    double maxDensity,
    double minPressure,
    double maxPressure,
    double minTemperature,
    double maxTemperature,
    double maxMach) {

  static final Totals NONE =
      new Totals(
          0,
          0,
          0,
          0,
          0,
          Double.POSITIVE_INFINITY,
          0,
          Double.POSITIVE_INFINITY,
          0,
          Double.POSITIVE_INFINITY,
          0,
          0);

  /** The totals of two disjoint sets of cells together. */
  public Totals plus(Totals other) {
    return new Totals(
        mass + other.mass,
        momentumX + other.momentumX,
        momentumY + other.momentumY,
        momentumZ + other.momentumZ,
        energy + other.energy,
        Math.min(minDensity, other.minDensity),
        Math.max(maxDensity, other.maxDensity),
        Math.min(minPressure, other.minPressure),
        Math.max(maxPressure, other.maxPressure),
        Math.min(minTemperature, other.minTemperature),
        Math.max(maxTemperature, other.maxTemperature),
        Math.max(maxMach, other.maxMach));
  }
}
