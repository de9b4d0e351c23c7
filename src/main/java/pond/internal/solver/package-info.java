/** The time step, its length and its fallback. Start with {@link pond.internal.solver.TimeStep}. */
@NullMarked
package pond.internal.solver;

import org.jspecify.annotations.NullMarked;
