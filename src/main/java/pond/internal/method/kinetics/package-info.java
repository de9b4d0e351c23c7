/** The method, stated once as algebra for every dimension, lattice and split. */
@NullMarked
package pond.internal.method.kinetics;

import org.jspecify.annotations.NullMarked;
