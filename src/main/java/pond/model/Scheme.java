package pond.model;

import static pond.model.InvalidCaseException.require;

import org.jspecify.annotations.Nullable;

/** The numerical method. Start from {@link #defaults} and change what you need. */
public final class Scheme {
  /** The set of particle velocities. One-dimensional cases use a 2-D lattice. */
  public enum Lattice implements Choice {
    D2Q9(2, 3),
    D2Q16(2, 4),
    D2Q25(2, 5),
    D3Q64(3, 4),
    D3Q125(3, 5);

    private final int dimensions;
    private final int nodesPerAxis;

    Lattice(int dimensions, int nodesPerAxis) {
      this.dimensions = dimensions;
      this.nodesPerAxis = nodesPerAxis;
    }

    @Override
    public String key() {
      return name();
    }

    /** The number of velocity components. */
    public int dimensions() {
      return dimensions;
    }

    /** The number of Gauss-Hermite nodes along each axis. */
    public int nodesPerAxis() {
      return nodesPerAxis;
    }
  }

  /** The part of the energy that the second distribution carries. */
  public enum Energy implements Choice {
    TOTAL,
    INTERNAL,
    NON_TRANSLATIONAL
  }

  /** How particles move between cells. */
  public enum Streaming implements Choice {
    /** In flux form, on any lattice and with any split: conserves exactly and captures shocks. */
    CONSERVATIVE,
    /** The paper's semi-Lagrangian scheme. */
    LAGRANGE,
    /**
     * In flux form, with three nodes along each sweep and fifth-order slopes: the fastest and the
     * sharpest. It has the total split and the regularized collision alone, up to a gamma of 1.8.
     */
    UPWIND5
  }

  /** Which moments keep a memory of their departure from equilibrium. */
  public enum Collision implements Choice {
    /** Only the stress and the heat flux. */
    REGULARIZED,
    /** All of them, as in the paper. */
    BGK
  }

  /** What the SIMD lanes of Lagrange streaming run over. */
  public enum Lanes implements Choice {
    CELLS,
    DIRECTIONS
  }

  /** Above this, upwind5 lets short waves grow in inviscid gas. */
  static final double HIGHEST_UPWIND5_GAMMA = 1.8;

  private static final int MOST_PASSES = 100;

  private Lattice lattice;
  private Energy energy = Energy.TOTAL;
  private @Nullable Streaming streaming;
  private boolean namesLattice;
  private Collision collision = Collision.REGULARIZED;
  private Lanes lanes = Lanes.CELLS;
  private int framePasses = 2;
  private double frameTolerance;
  private boolean safetyNet = true;

  private Scheme(Lattice lattice) {
    this.lattice = lattice;
  }

  /** The recommended scheme for a grid with this many axes. */
  public static Scheme defaults(int dimensions) {
    return new Scheme(dimensions == 3 ? Lattice.D3Q64 : Lattice.D2Q16);
  }

  /** This scheme on another lattice. */
  public Scheme with(Lattice value) {
    Scheme copy = copy();
    copy.lattice = value;
    copy.namesLattice = true;
    return copy;
  }

  /** This scheme with another energy split. */
  public Scheme with(Energy value) {
    Scheme copy = copy();
    copy.energy = value;
    return copy;
  }

  /** This scheme with another way of streaming. */
  public Scheme with(Streaming value) {
    Scheme copy = copy();
    copy.streaming = value;
    return copy;
  }

  /** This scheme with another collision. */
  public Scheme with(Collision value) {
    Scheme copy = copy();
    copy.collision = value;
    return copy;
  }

  /** This scheme with another SIMD layout for Lagrange streaming. */
  public Scheme with(Lanes value) {
    Scheme copy = copy();
    copy.lanes = value;
    return copy;
  }

  /**
   * This scheme with another frame iteration for Lagrange streaming: at most this many passes, and
   * no more for a cell once its frame moves by less than the relative tolerance.
   */
  public Scheme withFrameIteration(int passes, double tolerance) {
    require(
        passes >= 1 && passes <= MOST_PASSES,
        "scheme.frame_passes",
        "must be from 1 to " + MOST_PASSES + ", not " + passes);
    Scheme copy = copy();
    copy.framePasses = passes;
    copy.frameTolerance =
        InvalidCaseException.requireNotNegative(tolerance, "scheme.frame_tolerance");
    return copy;
  }

  /** This scheme with or without the net that carries Lagrange streaming through shocks. */
  public Scheme withSafetyNet(boolean value) {
    Scheme copy = copy();
    copy.safetyNet = value;
    return copy;
  }

  private Scheme copy() {
    Scheme copy = new Scheme(lattice);
    copy.energy = energy;
    copy.streaming = streaming;
    copy.namesLattice = namesLattice;
    copy.collision = collision;
    copy.lanes = lanes;
    copy.framePasses = framePasses;
    copy.frameTolerance = frameTolerance;
    copy.safetyNet = safetyNet;
    return copy;
  }

  /** This scheme as a case of a gas takes it: see {@link #streaming}. */
  public Scheme forGas(Gas gas) {
    return streaming == null && gas.gamma() > HIGHEST_UPWIND5_GAMMA
        ? with(Streaming.CONSERVATIVE)
        : this;
  }

  boolean namesLattice() {
    return namesLattice;
  }

  /** The lattice. Upwind5 has nodes of its own, and takes only the number of dimensions from it. */
  public Lattice lattice() {
    return lattice;
  }

  /** The energy split. */
  public Energy energy() {
    return energy;
  }

  /**
   * The way of streaming. Unless one was chosen it is upwind5, or conservative if a lattice was
   * chosen, or a split or collision that upwind5 lacks. A case also takes conservative for a gamma
   * above 1.8.
   */
  public Streaming streaming() {
    if (streaming != null) {
      return streaming;
    }
    boolean suits = !namesLattice && energy == Energy.TOTAL && collision == Collision.REGULARIZED;
    return suits ? Streaming.UPWIND5 : Streaming.CONSERVATIVE;
  }

  /** The collision. */
  public Collision collision() {
    return collision;
  }

  /** The SIMD layout of Lagrange streaming. */
  public Lanes lanes() {
    return lanes;
  }

  /** The most passes of the frame iteration. */
  public int framePasses() {
    return framePasses;
  }

  /** The change of frame below which a cell stops iterating. */
  public double frameTolerance() {
    return frameTolerance;
  }

  /** Whether Lagrange streaming falls back to first order at shocks. */
  public boolean hasSafetyNet() {
    return safetyNet;
  }

  @Override
  public String toString() {
    String choices =
        energy.key()
            + " energy, "
            + streaming().key()
            + " streaming, "
            + collision.key()
            + " collision";
    return streaming() == Streaming.UPWIND5 ? choices : lattice + ", " + choices;
  }
}
