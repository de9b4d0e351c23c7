/**
 * The grid as a mesh of blocks: their extents, coordinates, storage and owners. It knows no
 * physics.
 */
@NullMarked
package pond.internal.mesh;

import org.jspecify.annotations.NullMarked;
