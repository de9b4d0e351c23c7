/** The tracers of a block: their values, and what sides and sponges give them. */
@NullMarked
package pond.internal.physics.tracer;

import org.jspecify.annotations.NullMarked;
