package pond.internal.simd.kernel;

/** A compiled program. Its scalar and vector twins give the same bits. */
public interface Kernel {
  /**
   * Does the cells from one index up to another. A vector kernel runs on to the end of its last
   * vector, which rows leave room for if it starts at a multiple of 8.
   *
   * @param ports the {@link Rows} that the program's addresses name
   * @param scratch from {@link Schedule#allocateScratch}, for one thread's use
   */
  void run(double[][] ports, double[] parameters, double[] scratch, int from, int to);
}
