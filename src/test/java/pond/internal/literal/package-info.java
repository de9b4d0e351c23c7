/**
 * The method once more, population by population, as slow and plain as its equations. It shares no
 * code with the solver, which must agree with it. T stands for the gas constant times temperature.
 */
@NullMarked
package pond.internal.literal;

import org.jspecify.annotations.NullMarked;
