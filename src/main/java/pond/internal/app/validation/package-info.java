/**
 * The experiments of {@code pond validate}, the known answers that judge them, and their report.
 */
@NullMarked
package pond.internal.app.validation;

import org.jspecify.annotations.NullMarked;
