/** Turns recorded arithmetic into twin scalar and vector kernels, and picks between them. */
@NullMarked
package pond.internal.simd.kernel;

import org.jspecify.annotations.NullMarked;
