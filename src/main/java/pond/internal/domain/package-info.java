/** Internal. A case laid onto cells: its start, its sides, its bodies and its forces. */
@NullMarked
package pond.internal.domain;

import org.jspecify.annotations.NullMarked;
