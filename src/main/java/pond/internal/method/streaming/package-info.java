/** Internal. Binds the algebra to rows of cells: one program for each phase of a step. */
@NullMarked
package pond.internal.method.streaming;

import org.jspecify.annotations.NullMarked;
