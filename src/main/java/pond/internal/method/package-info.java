/**
 * The numerical method, written once as algebra: the gas, lattices, splits, the collision, and one
 * class for each streaming. It knows rows of cells, and nothing of the mesh.
 */
@NullMarked
package pond.internal.method;

import org.jspecify.annotations.NullMarked;
