/**
 * Shares blocks among threads and MPI ranks: the thread pool, reductions and the ghost exchange.
 */
@NullMarked
package pond.internal.parallel;

import org.jspecify.annotations.NullMarked;
