/**
 * Turns arithmetic that is written once into twin scalar and vector kernels. It knows no physics.
 */
@NullMarked
package pond.internal.simd;

import org.jspecify.annotations.NullMarked;
