package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.List;
import pond.model.Scheme;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lattice;
import pond.model.Scheme.Streaming;

/** One of the schemes that an experiment compares. */
record Variant(Streaming streaming, Collision collision, Energy split, Lattice lattice) {
  static final Variant DEFAULT =
      new Variant(Streaming.UPWIND5, Collision.REGULARIZED, Energy.TOTAL, Lattice.D2Q16);

  static final Variant CONSERVATIVE =
      new Variant(Streaming.CONSERVATIVE, Collision.REGULARIZED, Energy.TOTAL, Lattice.D2Q16);

  /** The paper's scheme as printed. */
  static final Variant PAPER =
      new Variant(Streaming.LAGRANGE, Collision.BGK, Energy.TOTAL, Lattice.D2Q16);

  /** The paper's streaming with the default collision, which shocks at no viscosity need. */
  static final Variant LAGRANGE =
      new Variant(Streaming.LAGRANGE, Collision.REGULARIZED, Energy.TOTAL, Lattice.D2Q16);

  /** Each of these with every split that it has, in order. */
  static List<Variant> everySplit(Variant... families) {
    List<Variant> all = new ArrayList<>();
    for (Variant family : families) {
      for (Energy split : Energy.values()) {
        if (family.hasChoices() || split == family.split) {
          all.add(family.with(split));
        }
      }
    }
    return all;
  }

  Variant with(Energy other) {
    return new Variant(streaming, collision, other, lattice);
  }

  Variant with(Lattice other) {
    return new Variant(streaming, collision, split, other);
  }

  /** Whether the streaming has other splits and lattices. */
  boolean hasChoices() {
    return streaming != Streaming.UPWIND5;
  }

  boolean isLagrange() {
    return streaming == Streaming.LAGRANGE;
  }

  /** Whether mass, momentum and energy all move in flux form. */
  boolean conservesEnergy() {
    return !isLagrange() && split != Energy.INTERNAL;
  }

  Scheme scheme() {
    Scheme scheme = Scheme.defaults(2).with(streaming).with(collision).with(split);
    return hasChoices() ? scheme.with(lattice) : scheme;
  }

  /** The step that the scheme needs at shocks. */
  double cfl() {
    return isLagrange() ? 0.5 : 0.8;
  }

  /** What turns a case file into this variant, followed by further overrides. */
  String[] overrides(String... further) {
    List<String> all = new ArrayList<>();
    all.add("scheme.streaming=\"" + streaming.key() + "\"");
    all.add("scheme.collision=\"" + collision.key() + "\"");
    all.add("scheme.energy=\"" + split.key() + "\"");
    if (hasChoices()) {
      all.add("scheme.lattice=\"" + lattice + "\"");
    }
    all.add("time.cfl=" + cfl());
    all.addAll(List.of(further));
    return all.toArray(String[]::new);
  }

  /** The streaming, and the collision unless it is the default. */
  String family() {
    return streaming.key() + (collision == Collision.BGK ? " with bgk" : "");
  }

  /** The split, and the lattice unless it is the default. */
  String member() {
    return split.key() + (lattice == Lattice.D2Q16 ? "" : " on " + lattice);
  }

  @Override
  public String toString() {
    return hasChoices() ? family() + ", " + member() : family();
  }
}
