/** Parses the formulas of case files and compiles them to closures. */
@NullMarked
package pond.internal.io.formula;

import org.jspecify.annotations.NullMarked;
