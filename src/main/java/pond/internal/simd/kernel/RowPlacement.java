package pond.internal.simd.kernel;

/**
 * Where an argument of fixed stride lies. A twin is compiled for its arguments' placements, so that
 * its addresses are constants and its rows need few registers.
 *
 * @param array the first argument that is a view of the same array
 * @param origin the index there of its first value, or {@link #ANY_ORIGIN}
 */
record RowPlacement(int array, int origin) {
  /** The twin looks it up when it runs. */
  static final int ANY_ORIGIN = -1;
}
