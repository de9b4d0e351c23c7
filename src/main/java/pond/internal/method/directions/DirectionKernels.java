package pond.internal.method.directions;

import pond.internal.simd.kernel.KernelProvider;

/**
 * The work that is done for each direction. Every method takes its per-cell inputs from consecutive
 * slots of a {@link Batch}, and works on populations laid out by {@link Directions}, one run to a
 * cell. The twins give the same bits at any width, since no lane ever sees another.
 */
public interface DirectionKernels {
  /** The twin that a provider stands for. */
  static DirectionKernels of(Directions directions, KernelProvider provider) {
    return provider.isVector()
        ? VectorWidths.kernels(directions, provider.bits())
        : new ScalarKernels(directions);
  }

  /**
   * Grad's reconstruction: {@code f_i = sum_t a_t basis_t(c_i)}.
   *
   * @param slot that of the first coefficient {@code a_t}
   */
  void reconstruct(Batch batch, int slot, int terms, double[] populations);

  /**
   * Quadratic Lagrange interpolation along an axis, at each direction's own point of departure.
   * That lies {@code drift + spread c_i} cells from the node.
   *
   * @param slot that of the drift; the spread follows
   * @param stencil the populations behind the node, at it, and ahead of it
   */
  void interpolate(Batch batch, int slot, int axis, double[][] stencil, double[] departed);

  /**
   * The collision, in place: {@code f_i = eq_i + k (f_i - eq_i) + extra_i}. In a cell's own frame
   * its equilibrium is {@code eq_i = level w_i + bulge isotropic_i}.
   *
   * @param slot that of the level; the bulge and k follow
   */
  void collide(Batch batch, int slot, double[] extra, double[] populations);
}
