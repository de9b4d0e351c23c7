/** The loop that takes a stepper to its end time and fills a results folder. */
@NullMarked
package pond.internal.app.run;

import org.jspecify.annotations.NullMarked;
