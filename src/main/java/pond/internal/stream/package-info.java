/** Takes a tile of cells through the kernels of a step, row by row. */
@NullMarked
package pond.internal.stream;

import org.jspecify.annotations.NullMarked;
