/** Writes the result files: fields, history and summary. */
@NullMarked
package pond.internal.io.output;

import org.jspecify.annotations.NullMarked;
