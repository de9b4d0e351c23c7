/** Internal. Reads STL files as solid regions. */
@NullMarked
package pond.internal.stl;

import org.jspecify.annotations.NullMarked;
