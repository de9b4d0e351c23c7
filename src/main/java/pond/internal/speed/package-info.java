/** Measures how fast steps go, and how fast the machine would let them. */
@NullMarked
package pond.internal.speed;

import org.jspecify.annotations.NullMarked;
