package pond.internal.solver;

/**
 * Integrals and extremes over the fluid cells, in the case's units.
 *
 * @param enstrophy the integral of half the density times the squared vorticity
 */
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
    double maxMach,
    double kineticEnergy,
    double enstrophy) {}
