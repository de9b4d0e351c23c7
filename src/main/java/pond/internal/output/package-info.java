/** Internal. Result files. */
@NullMarked
package pond.internal.output;

import org.jspecify.annotations.NullMarked;
