/** Internal. Boxes of cells, and their structure-of-arrays storage. */
@NullMarked
package pond.internal.mesh;

import org.jspecify.annotations.NullMarked;
