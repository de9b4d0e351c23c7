/** Measures how fast steps go, and how fast the machine would let them. */
@NullMarked
package pond.internal.app.speed;

import org.jspecify.annotations.NullMarked;
