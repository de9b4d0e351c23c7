package pond.internal.method.directions;

import pond.internal.simd.kernel.KernelProvider;

/**
 * The work that is done for each direction of one distribution. Every method takes its per-cell
 * inputs from consecutive slots of a {@link Batch}, and works on populations laid out by {@link
 * Directions}, one run to a cell. The twins give the same bits at any width, since no lane ever
 * sees another.
 */
interface DirectionKernels {
  /** The twin that a provider stands for. */
  static DirectionKernels of(Directions directions, Expansion expansion, KernelProvider provider) {
    return provider.isVector()
        ? VectorCopies.kernels(directions, expansion, provider.bits())
        : new ScalarKernels(directions, expansion);
  }

  /**
   * Grad's reconstruction: {@code f_i = sum_t a_t basis_t(c_i)}.
   *
   * @param slot that of the first coefficient {@code a_t}
   */
  void reconstruct(Batch batch, int slot, double[] populations);

  /**
   * Reconstructs the nine coefficients of Lagrange's parabolas, and evaluates those at each
   * direction's own point of departure. Along an axis, that lies {@code drift + spread c_i} cells
   * from the node.
   *
   * @param slot that of the first of nine sets of Grad's coefficients, as {@link Slots#ofPowers}
   *     orders them
   * @param pointSlot that of the drift along x; the spread follows, and then both along y
   */
  void interpolate(Batch batch, int slot, int pointSlot, double[] departed);

  /**
   * The collision, in place: {@code f_i = eq_i + k (f_i - eq_i) + extra_i}. In a cell's own frame
   * its equilibrium is {@code eq_i = level w_i + bulge isotropic_i}.
   *
   * @param slot that of the level; the bulge and k follow
   */
  void collide(Batch batch, int slot, double[] extra, double[] populations);
}
