package pond.internal.solver;

/**
 * All stepping state that is not held in cells.
 *
 * @param lastStep the length of the latest step, which the next collision needs; 0 at the start
 * @param fallbackCells how many cell updates have fallen back to first order so far
 */
public record Clock(double time, long steps, double lastStep, long fallbackCells) {
  static final Clock START = new Clock(0, 0, 0, 0);
}
