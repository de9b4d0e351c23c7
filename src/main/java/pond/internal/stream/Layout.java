package pond.internal.stream;

/**
 * The kernels of Lagrange streaming whose SIMD lanes may run over cells or over directions. All
 * arrays are kernel rows; see {@link pond.internal.method.streaming.LagrangePrograms} for their
 * slots.
 */
public interface Layout {
  /** Collides cells into raw moments. */
  void collide(double[] cells, double[] collided, int count);

  /**
   * Gathers the raw moments that arrive at nodes, each in its given frame.
   *
   * @param lines the collided rows below, at and above the nodes, which start with their halo
   * @param totalsOnly whether mass, momentum and energy will do
   */
  void gather(double[][] lines, double[] frames, double[] arrived, int count, boolean totalsOnly);
}
