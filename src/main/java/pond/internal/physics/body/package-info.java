/** Solid bodies: the cells that they fill, and the faces that they touch. */
@NullMarked
package pond.internal.physics.body;

import org.jspecify.annotations.NullMarked;
