package pond.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pond.model.Scheme;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lattice;
import pond.model.Scheme.Streaming;

/** A scheme on a grid with some number of axes: what the solver's tests range over. */
public record Schemes(int axes, Scheme scheme) {
  /** Every combination that has a meaning, in one, two and three dimensions. */
  public static Stream<Schemes> all() {
    List<Schemes> all = new ArrayList<>();
    for (int axes = 1; axes <= 3; axes++) {
      all.add(defaults(axes));
      for (Lattice lattice : Lattice.values()) {
        for (Energy split : Energy.values()) {
          boolean fits = lattice.dimensions() == Math.max(axes, 2);
          if (fits && !(lattice == Lattice.D2Q9 && split == Energy.NON_TRANSLATIONAL)) {
            all.addAll(variants(axes, Scheme.defaults(axes).with(lattice).with(split)));
          }
        }
      }
    }
    return all.stream();
  }

  /** Each split and streaming in each dimension, with the default lattice and collision. */
  public static Stream<Schemes> usual() {
    return all()
        .filter(s -> s.scheme.lattice().nodesPerAxis() == 4 && s.scheme.hasSafetyNet())
        .filter(s -> s.scheme.collision() == Collision.REGULARIZED);
  }

  /** The usual ones, and in the plane each with one change: of the lattice, or of the collision. */
  public static Stream<Schemes> broad() {
    Stream<Schemes> changed =
        all()
            .filter(s -> s.axes == 2 && s.scheme.hasSafetyNet())
            .filter(
                s ->
                    (s.scheme.lattice() == Lattice.D2Q16)
                        == (s.scheme.collision() == Collision.BGK));
    return Stream.concat(usual(), changed);
  }

  public static Schemes defaults(int axes) {
    return new Schemes(axes, Scheme.defaults(axes));
  }

  /** Whether it streams in flux form. */
  public boolean isConservative() {
    return scheme.streaming() != Streaming.LAGRANGE;
  }

  public boolean conservesEnergy() {
    return isConservative() && scheme.energy() != Energy.INTERNAL;
  }

  /** A seed of its own, the same in every run. */
  public long seed() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return axes + "-D, " + scheme + (scheme.hasSafetyNet() ? "" : ", bare");
  }

  private static List<Schemes> variants(int axes, Scheme base) {
    List<Schemes> variants = new ArrayList<>();
    for (Collision collision : Collision.values()) {
      variants.add(new Schemes(axes, base.with(collision)));
      if (axes < 3) {
        Scheme lagrange = base.with(collision).with(Streaming.LAGRANGE);
        variants.add(new Schemes(axes, lagrange));
        variants.add(new Schemes(axes, lagrange.withSafetyNet(false)));
      }
    }
    return variants;
  }
}
