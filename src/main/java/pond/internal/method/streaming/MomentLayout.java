package pond.internal.method.streaming;

import java.util.List;
import java.util.function.IntPredicate;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.FrameWeights;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Moments;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;

/** The slots of a row of raw moments, or of their fluxes: f, g, frame weights and health. */
public final class MomentLayout {
  private final int dimensions;
  private final List<Index> mass;
  private final List<Index> energy;

  public MomentLayout(Model model) {
    dimensions = model.dimensions();
    mass = model.massMoments();
    energy = model.energyMoments();
  }

  /** The slot of a moment of f; negative if the lattice lacks it. */
  public int ofF(Index index) {
    return mass.indexOf(index);
  }

  /** The slot of a moment of g; negative if the lattice lacks it. */
  public int ofG(Index index) {
    return energy.contains(index) ? mass.size() + energy.indexOf(index) : -1;
  }

  /** The number of slots that hold moments. */
  public int moments() {
    return mass.size() + energy.size();
  }

  public Index index(int slot) {
    return slot < mass.size() ? mass.get(slot) : energy.get(slot - mass.size());
  }

  /** The slot of the next higher moment along an axis; negative if there is none. */
  public int raised(int slot, int axis) {
    Index index = index(slot).raised(axis);
    return slot < mass.size() ? ofF(index) : ofG(index);
  }

  /** See {@link Health}. */
  public int health() {
    return moments() + dimensions + 2;
  }

  public int slots() {
    return health() + 1;
  }

  public Distributions load(Program program, int port, int shift) {
    return new Distributions(
        Moments.of(mass, i -> program.load(new Address(port, ofF(i), shift))),
        Moments.of(energy, i -> program.load(new Address(port, ofG(i), shift))));
  }

  /** Stores the wanted slots alone, so that the others are never computed. */
  public void store(Program program, int port, Distributions raw, IntPredicate wanted) {
    for (int slot = 0; slot < moments(); slot++) {
      if (wanted.test(slot)) {
        Expr value = (slot < mass.size() ? raw.f() : raw.g()).get(index(slot));
        program.store(new Address(port, slot, 0), value);
      }
    }
  }

  FrameWeights loadWeights(Program program, int port, int shift) {
    return new FrameWeights(
        program.load(new Address(port, moments(), shift)),
        Velocity.of(dimensions, a -> program.load(new Address(port, moments() + 2 + a, shift))),
        program.load(new Address(port, moments() + 1, shift)));
  }

  void storeWeights(Program program, int port, FrameWeights weights) {
    program.store(new Address(port, moments(), 0), weights.weight());
    program.store(new Address(port, moments() + 1, 0), weights.temperature());
    for (int a = 0; a < dimensions; a++) {
      program.store(new Address(port, moments() + 2 + a, 0), weights.velocity().along(a));
    }
  }
}
