/** Internal. Line plots and maps, drawn to PNG. */
@NullMarked
package pond.internal.io.plot;

import org.jspecify.annotations.NullMarked;
