package pond.internal.method.streaming;

import java.util.Map;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;

/** The part of Lagrange streaming whose SIMD lanes may run over cells or over directions. */
public interface LagrangeLanes {
  /** Collides cells into raw moments. */
  RowTask collision(Row cells, Row extras, Row collided);

  /**
   * Gathers the raw moments that arrive at nodes, each in its given frame.
   *
   * @param differences those of the nodes' neighbours, from {@link Lagrange#differences}
   * @param totalsOnly whether mass, momentum and energy will do
   */
  RowTask gather(Row nodes, Row differences, Row frames, Row arrived, boolean totalsOnly);

  /** The kernels as the algebra gives them, with one cell in each lane. */
  static LagrangeLanes overCells(Lagrange method, KernelContext context) {
    return new LagrangeLanes() {
      @Override
      public RowTask collision(Row cells, Row extras, Row collided) {
        return context.bind(
            method.collision, Map.of("cells", cells, "extras", extras, "collided", collided));
      }

      @Override
      public RowTask gather(
          Row nodes, Row differences, Row frames, Row arrived, boolean totalsOnly) {
        return context.bind(
            method.gather(totalsOnly),
            Map.of(
                "nodes", nodes, "differences", differences, "frames", frames, "arrived", arrived));
      }
    };
  }
}
