/** Reads STL files and outlines as solid regions. */
@NullMarked
package pond.internal.io.geometry;

import org.jspecify.annotations.NullMarked;
