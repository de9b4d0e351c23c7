/** Public, immutable descriptions of a flow problem, and the view of its solution. */
@NullMarked
package pond.model;

import org.jspecify.annotations.NullMarked;
