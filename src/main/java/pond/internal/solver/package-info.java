/** Internal. The step: tiles, threads, boundaries and time control. */
@NullMarked
package pond.internal.solver;

import org.jspecify.annotations.NullMarked;
