package pond.internal.method.kinetics;

import java.util.List;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Scheme;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lattice;
import pond.model.Scheme.Streaming;

/**
 * The choices that shape the algebra. Cases with equal models run the same kernels.
 *
 * @param axes how many axes the grid has
 * @param ownHeatRate whether the heat flux relaxes at another rate than the stress
 * @param ownTraceRate whether the stress's trace does
 * @param floorsTrace whether the trace's relaxation time has a floor of its own
 */
public record Model(
    int axes,
    Streaming streaming,
    Lattice lattice,
    Energy split,
    Collision collision,
    boolean varyingViscosity,
    boolean ownHeatRate,
    boolean ownTraceRate,
    boolean floorsTrace,
    boolean forced,
    boolean hasBodies,
    boolean stretched,
    boolean axisymmetric) {

  /** Above this gamma, upwind5 needs a floor under the trace to keep slow inviscid gas stable. */
  private static final double DIATOMIC_GAMMA = 1.401;

  /** The Grad order of g on every product lattice. */
  static final int G_ORDER = 2;

  public static Model of(Case setup) {
    Scheme scheme = setup.scheme();
    Gas gas = setup.gas();
    boolean hasInternalModes = gas.gamma() - 1 < 2.0 / scheme.lattice().dimensions() - 1e-6;
    boolean forced = false;
    for (int axis = 0; axis < 3; axis++) {
      forced |= setup.acceleration(axis).isPresent();
    }
    return new Model(
        setup.grid().dimensions(),
        scheme.streaming(),
        scheme.lattice(),
        scheme.energy(),
        scheme.collision(),
        gas.constantViscosity().isEmpty(),
        gas.prandtl() != 1,
        gas.bulkViscosity().isPresent() && hasInternalModes,
        scheme.streaming() == Streaming.UPWIND5
            && setup.grid().dimensions() > 1
            && gas.gamma() > DIATOMIC_GAMMA,
        forced,
        !setup.obstacles().isEmpty(),
        setup.grid().isStretched(),
        setup.grid().isAxisymmetric());
  }

  /**
   * Whether the force's work is taken from the mass flux, which conserves energy in a potential.
   */
  public boolean worksOnMassFlux() {
    return forced && split != Energy.INTERNAL && streaming != Streaming.LAGRANGE;
  }

  /** Whether the cells at a body take its shape. Otherwise ghosts alone stand for it. */
  public boolean fitsBodies() {
    return hasBodies && streaming == Streaming.UPWIND5;
  }

  /** The number of velocity components. */
  public int dimensions() {
    return lattice.dimensions();
  }

  public Quadrature quadrature() {
    return Quadrature.of(order() + 1);
  }

  /** The Grad order of f. */
  public int order() {
    return streaming == Streaming.UPWIND5 ? 2 : lattice.nodesPerAxis() - 1;
  }

  /** The moments of f that stream. */
  public List<Index> massMoments() {
    return Index.ofOrders(dimensions(), 0, order());
  }

  /** The moments of g that stream. */
  public List<Index> energyMoments() {
    return Index.ofOrders(dimensions(), 0, streaming == Streaming.UPWIND5 ? 1 : G_ORDER);
  }

  /** The moments of f whose departure from equilibrium outlives a collision. */
  public List<Index> keptMassMoments() {
    int regularized = split == Energy.NON_TRANSLATIONAL ? 3 : 2;
    return Index.ofOrders(dimensions(), 2, collision == Collision.BGK ? order() : regularized);
  }

  /** The same for g. */
  public List<Index> keptEnergyMoments() {
    return Index.ofOrders(dimensions(), 1, collision == Collision.BGK ? G_ORDER : 1);
  }

  /** The moments of the source term; none but in the internal split. */
  public List<Index> sourceMoments() {
    int highest = collision == Collision.BGK ? G_ORDER : 1;
    return split == Energy.INTERNAL ? Index.ofOrders(dimensions(), 0, highest) : List.of();
  }
}
