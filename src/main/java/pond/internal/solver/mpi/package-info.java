/** Lets rank 0 drive the steppers of all ranks, and see their cells as one grid. */
@NullMarked
package pond.internal.solver.mpi;

import org.jspecify.annotations.NullMarked;
