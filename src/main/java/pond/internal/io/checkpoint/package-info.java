/** Internal. Saving all stepping state, and reading it back. */
@NullMarked
package pond.internal.io.checkpoint;

import org.jspecify.annotations.NullMarked;
