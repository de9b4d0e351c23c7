package pond.internal.solver;

import java.util.List;
import pond.model.SurfaceElement;

/**
 * The loads of the last long step, which stand while only slivers of a step follow it. The flux
 * through a surface depends a little on the step's length, so a sliver's would make them jump.
 *
 * @param until the time up to which they stand
 */
record HeldLoads(double until, Loads loads, List<List<SurfaceElement>> surfaces) {
  /** Slivers that add up to this share of a full step are measured themselves. */
  static final double SPAN = 0.5;
}
