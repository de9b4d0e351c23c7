package pond.internal.simd.algebra;

/**
 * Where a kernel finds or leaves a value of the cell that it works on.
 *
 * @param argument the {@link Argument#position} of the row
 * @param slot which quantity in that row
 */
public record Address(int argument, int slot) {}
