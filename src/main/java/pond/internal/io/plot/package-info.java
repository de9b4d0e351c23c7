/** Draws line plots and maps to PNG. */
@NullMarked
package pond.internal.io.plot;

import org.jspecify.annotations.NullMarked;
