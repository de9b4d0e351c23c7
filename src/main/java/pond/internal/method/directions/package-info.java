/**
 * Lagrange streaming with one lattice direction in each SIMD lane, written by hand. To learn how
 * pond uses the Vector API, read {@code VectorKernels} beside {@code ScalarKernels}.
 */
@NullMarked
package pond.internal.method.directions;

import org.jspecify.annotations.NullMarked;
