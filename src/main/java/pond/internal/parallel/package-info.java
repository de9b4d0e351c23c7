/**
 * Internal. One grid shared by the ranks of an MPI job. Rank 0 runs the case as a single process
 * would, on a stepper that passes its orders on to the others and fetches their rows.
 */
@NullMarked
package pond.internal.parallel;

import org.jspecify.annotations.NullMarked;
