package pond.internal.simd.kernel;

/**
 * What the class of a scalar or vector twin extends. A virtual call costs less than an interface's.
 * {@link BoundKernel} guards each call.
 */
abstract class CompiledKernel {
  /**
   * Does the cells from one index up to another. They must make whole vectors.
   *
   * @param rows the array of each argument
   * @param places for each argument, the index of its first value, and then its stride
   */
  abstract void run(
      double[][] rows, int[] places, double[] parameters, double[] scratch, int from, int to);
}
