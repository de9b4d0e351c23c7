/** Internal. A case laid onto cells: its start, its sides, its bodies and its forces. */
@NullMarked
package pond.internal.physics;

import org.jspecify.annotations.NullMarked;
