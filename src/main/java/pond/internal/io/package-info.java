/** Files in and out: cases, formulas and geometry; results, plots and checkpoints. */
@NullMarked
package pond.internal.io;

import org.jspecify.annotations.NullMarked;
