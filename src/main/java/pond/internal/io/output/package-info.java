/** Internal. Result files. */
@NullMarked
package pond.internal.io.output;

import org.jspecify.annotations.NullMarked;
