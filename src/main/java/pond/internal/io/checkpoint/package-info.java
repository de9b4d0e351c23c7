/** Saves all stepping state, and reads it back. */
@NullMarked
package pond.internal.io.checkpoint;

import org.jspecify.annotations.NullMarked;
