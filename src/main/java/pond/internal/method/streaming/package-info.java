/** One class for each streaming, which turns the kinetics into the kernels of a step. */
@NullMarked
package pond.internal.method.streaming;

import org.jspecify.annotations.NullMarked;
