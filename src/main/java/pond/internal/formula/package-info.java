/** Internal. Parses the formulas of case files and compiles them to closures. */
@NullMarked
package pond.internal.formula;

import org.jspecify.annotations.NullMarked;
