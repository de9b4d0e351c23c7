package pond.internal.physics;

import java.util.stream.IntStream;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.MomentLayout;
import pond.internal.simd.kernel.Row;
import pond.model.Scheme.Energy;

/** Mends the flux through a wall, so that no mass crosses it, and no heat an adiabatic one. */
public final class WallFlux {
  private final MomentLayout moments;
  private final Energy split;
  private final double enthalpyFactor;
  private final int mass;
  private final int energy;
  private final int[] momentum;
  private final int[] diagonal;

  /** For rows of fluxes in a layout. */
  public WallFlux(Model model, EquationOfState gas, MomentLayout moments) {
    this.moments = moments;
    split = model.split();
    enthalpyFactor = gas.heatCapacity() + 1;
    mass = moments.ofF(Index.ZERO);
    energy = moments.ofG(Index.ZERO);
    momentum = IntStream.range(0, model.dimensions()).map(a -> moments.ofF(Index.of(a))).toArray();
    diagonal =
        IntStream.range(0, model.dimensions()).map(a -> moments.ofF(Index.of(a, a))).toArray();
  }

  /** Stops all that a mirror would. */
  public void slip(Row flux, int face, int axis) {
    for (int slot = 0; slot < moments.size(); slot++) {
      if (!moments.index(slot).isOdd(axis)) {
        flux.set(slot, face, 0);
      }
    }
  }

  /**
   * Takes back the gas that leaked, as gas in the wall's own state.
   *
   * @param wall holds the wall's velocity from an offset on
   * @param temperature times the gas constant; zero if the wall is adiabatic
   */
  public void noSlip(Row flux, int face, double[] wall, int offset, double temperature) {
    double leak = mass(flux, face);
    flux.set(mass, face, 0);
    double work = 0;
    double motion = 0;
    for (int axis = 0; axis < momentum.length; axis++) {
      double u = split == Energy.INTERNAL ? 0 : wall[offset + axis];
      flux.set(momentum[axis], face, momentum(flux, face, axis) - leak * wall[offset + axis]);
      work += u * momentum(flux, face, axis);
      motion += u * u / 2;
    }
    flux.set(
        energy,
        face,
        temperature > 0
            ? flux.get(energy, face) - leak * (enthalpyFactor * temperature + motion)
            : work - energyInF(flux, face));
  }

  /** Leaves the normal stresses only what the work of a sliding, adiabatic wall gives them. */
  public void sealStresses(Row flux, int face, double[] wall, int offset) {
    for (int axis = 0; axis < diagonal.length; axis++) {
      flux.set(diagonal[axis], face, 2 * wall[offset + axis] * momentum(flux, face, axis) + 0.0);
    }
  }

  /** Gives an adiabatic flux the heat that an isothermal one conducts, and none of its leak. */
  public void conduct(Row flux, int face, int isothermalFace, double temperature) {
    double leak = mass(flux, isothermalFace) - mass(flux, face);
    double total = flux.get(energy, isothermalFace) + energyInF(flux, isothermalFace);
    flux.set(energy, face, total - leak * enthalpyFactor * temperature - energyInF(flux, face));
  }

  /** The mass in a row of moments, or of their fluxes. */
  public double mass(Row flux, int face) {
    return flux.get(mass, face);
  }

  /** Likewise a component of momentum; zero for one that the lattice lacks. */
  public double momentum(Row flux, int face, int axis) {
    return axis < momentum.length ? flux.get(momentum[axis], face) : 0;
  }

  /** Likewise the energy, which in the internal split leaves out that of motion. */
  public double energy(Row flux, int face) {
    return flux.get(energy, face) + energyInF(flux, face);
  }

  /** Adds to the flux of energy. */
  public void addEnergy(Row flux, int face, double more) {
    flux.set(energy, face, flux.get(energy, face) + more);
  }

  /**
   * The second moment along an axis of the energy that f carries, in equilibrium, if a row of raw
   * moments stops short of it; else zero.
   */
  public double unseenEnergyMoment(Row raw, int cell, int axis) {
    if (split != Energy.NON_TRANSLATIONAL || moments.ofF(Index.of(axis, axis, axis, axis)) >= 0) {
      return 0;
    }
    double density = mass(raw, cell);
    double motion = 0;
    for (int a = 0; a < momentum.length; a++) {
      motion += square(momentum(raw, cell, a) / density);
    }
    double temperature = (2 * energyInF(raw, cell) / density - motion) / momentum.length;
    double normal = square(momentum(raw, cell, axis) / density);
    return density
        / 2
        * ((normal + temperature) * (motion + (momentum.length + 2) * temperature)
            + 2 * normal * temperature);
  }

  private static double square(double x) {
    return x * x;
  }

  private double energyInF(Row flux, int face) {
    double sum = 0;
    for (int axis = 0; split == Energy.NON_TRANSLATIONAL && axis < diagonal.length; axis++) {
      sum += flux.get(diagonal[axis], face) / 2;
    }
    return sum;
  }
}
