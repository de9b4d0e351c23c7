/**
 * What acts on the gas besides its own motion: the initial state, boundaries, bodies and forces.
 */
@NullMarked
package pond.internal.physics;

import org.jspecify.annotations.NullMarked;
