/** Boundary conditions, one class each, and the sides of a block that apply them. */
@NullMarked
package pond.internal.physics.boundary;

import org.jspecify.annotations.NullMarked;
