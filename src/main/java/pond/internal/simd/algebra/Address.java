package pond.internal.simd.algebra;

/**
 * Where a kernel finds or leaves a value, relative to the cell that it works on.
 *
 * @param port which of the kernel's rows
 * @param slot which quantity in that row
 * @param shift how many cells further along the row
 */
public record Address(int port, int slot, int shift) {}
