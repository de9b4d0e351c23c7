package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Moments;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.RowLayout;

/** The slots of a row of raw moments, or of their fluxes: those of f, then those of g. */
public final class MomentLayout {
  private final Model model;
  private final List<Index> mass;
  private final List<Index> energy;
  private final RowLayout row;

  public MomentLayout(Model model) {
    this(model, 0);
  }

  /** The layout in which this axis takes the place of x, and the others follow it in a cycle. */
  MomentLayout(Model model, int firstAxis) {
    this.model = model;
    mass = model.massMoments().stream().map(i -> i.cycled(firstAxis, model.dimensions())).toList();
    energy =
        model.energyMoments().stream().map(i -> i.cycled(firstAxis, model.dimensions())).toList();
    List<String> names = new ArrayList<>();
    model.massMoments().forEach(index -> names.add(index.name("f")));
    model.energyMoments().forEach(index -> names.add(index.name("g")));
    row = new RowLayout("raw moments", names);
  }

  /** The slot of a moment of f; negative if the lattice lacks it. */
  public int ofF(Index index) {
    return mass.indexOf(index);
  }

  /** The slot of a moment of g; negative if the lattice lacks it. */
  public int ofG(Index index) {
    return energy.contains(index) ? mass.size() + energy.indexOf(index) : -1;
  }

  public int size() {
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

  public RowLayout row() {
    return row;
  }

  public Distributions load(Argument from) {
    return of(from::load);
  }

  /** The moments that have these values in their slots. */
  Distributions of(IntFunction<Expr> value) {
    return new Distributions(
        Moments.of(model.massMoments(), i -> value.apply(ofF(i))),
        Moments.of(model.energyMoments(), i -> value.apply(ofG(i))));
  }

  public void store(Argument to, Distributions raw) {
    store(to, raw, _ -> true);
  }

  /** Stores the wanted slots alone, so that the others are never computed. */
  public void store(Argument to, Distributions raw, IntPredicate wanted) {
    for (int slot = 0; slot < size(); slot++) {
      if (wanted.test(slot)) {
        to.store(slot, (slot < mass.size() ? raw.f() : raw.g()).get(index(slot)));
      }
    }
  }
}
