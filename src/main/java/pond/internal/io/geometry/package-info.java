/** Internal. Reads STL files as solid regions. */
@NullMarked
package pond.internal.io.geometry;

import org.jspecify.annotations.NullMarked;
