/** Where the gas needs finer cells, and how its values pass between levels. */
@NullMarked
package pond.internal.physics.refinement;

import org.jspecify.annotations.NullMarked;
