/** Internal. Boxes of cells, and their structure-of-arrays storage. */
@NullMarked
package pond.internal.grid;

import org.jspecify.annotations.NullMarked;
