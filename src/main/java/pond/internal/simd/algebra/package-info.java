/** Arithmetic that is recorded instead of done, so that kernels can be derived from it. */
@NullMarked
package pond.internal.simd.algebra;

import org.jspecify.annotations.NullMarked;
