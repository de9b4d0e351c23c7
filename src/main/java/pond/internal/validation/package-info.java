/**
 * The experiments of {@code pond validate}, the known answers that judge them, and their report.
 */
@NullMarked
package pond.internal.validation;

import org.jspecify.annotations.NullMarked;
