package pond.internal.physics;

import static pond.internal.simd.kernel.Rows.at;

import pond.internal.method.kinetics.Index;
import pond.internal.method.streaming.MomentLayout;
import pond.model.Scheme.Energy;

/** Mends a row's flux through a wall, so that no mass crosses it, and no heat an adiabatic one. */
public final class Seal {
  private final MomentLayout moments;
  private final Energy split;
  private final double enthalpyFactor;
  private final int mass;
  private final int energy;
  private final int[] momentum;
  private final int[] diagonal;

  public Seal(Domain domain) {
    moments = domain.moments();
    split = domain.model().split();
    enthalpyFactor = domain.heatCapacity() + 1;
    mass = moments.ofF(Index.ZERO);
    energy = moments.ofG(Index.ZERO);
    momentum = new int[domain.model().dimensions()];
    diagonal = new int[momentum.length];
    for (int axis = 0; axis < momentum.length; axis++) {
      momentum[axis] = moments.ofF(Index.of(axis));
      diagonal[axis] = moments.ofF(Index.of(axis, axis));
    }
  }

  /** Stops all that a mirror would. */
  public void slip(double[] flux, int face, int axis) {
    for (int slot = 0; slot < moments.moments(); slot++) {
      if (!moments.index(slot).isOdd(axis)) {
        flux[at(slot, face)] = 0;
      }
    }
  }

  /**
   * Takes back the gas that leaked, as gas in the wall's own state.
   *
   * @param wall holds the wall's velocity from an offset on
   * @param temperature times the gas constant; zero if the wall is adiabatic
   */
  public void noSlip(double[] flux, int face, double[] wall, int offset, double temperature) {
    double leak = flux[at(mass, face)];
    flux[at(mass, face)] = 0;
    double work = 0;
    double motion = 0;
    for (int axis = 0; axis < momentum.length; axis++) {
      double u = split == Energy.INTERNAL ? 0 : wall[offset + axis];
      flux[at(momentum[axis], face)] -= leak * wall[offset + axis];
      work += u * flux[at(momentum[axis], face)];
      motion += u * u / 2;
    }
    if (temperature > 0) {
      flux[at(energy, face)] -= leak * (enthalpyFactor * temperature + motion);
    } else {
      flux[at(energy, face)] = work - energyInF(flux, face);
    }
  }

  /** Gives an adiabatic flux the heat that an isothermal one conducts, and none of its leak. */
  public void conduct(double[] flux, int face, int isothermalFace, double temperature) {
    double leak = flux[at(mass, isothermalFace)] - flux[at(mass, face)];
    double total = flux[at(energy, isothermalFace)] + energyInF(flux, isothermalFace);
    flux[at(energy, face)] = total - leak * enthalpyFactor * temperature - energyInF(flux, face);
  }

  /** The mass in a row of moments, or of their fluxes. */
  public double mass(double[] flux, int face) {
    return flux[at(mass, face)];
  }

  /** Likewise a component of momentum; zero for one that the lattice lacks. */
  public double momentum(double[] flux, int face, int axis) {
    return axis < momentum.length ? flux[at(momentum[axis], face)] : 0;
  }

  private double energyInF(double[] flux, int face) {
    double sum = 0;
    for (int axis = 0; split == Energy.NON_TRANSLATIONAL && axis < diagonal.length; axis++) {
      sum += flux[at(diagonal[axis], face)] / 2;
    }
    return sum;
  }
}
