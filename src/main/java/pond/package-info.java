/** Runs a case from Java. This package and {@code pond.model} are the whole public API. */
@NullMarked
package pond;

import org.jspecify.annotations.NullMarked;
