/** Internal. Result files and plots. */
@NullMarked
package pond.internal.output;

import org.jspecify.annotations.NullMarked;
