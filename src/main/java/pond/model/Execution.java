package pond.model;

/** How to use the machine. No choice here changes a single bit of the results. */
public final class Execution {
  /** Which of the twin kernels to run. */
  public enum Kernels {
    /** Vector kernels, unless the machine lacks them or the job is too small to repay warm-up. */
    AUTO,
    VECTOR,
    SCALAR
  }

  private final int threads;
  private final Kernels kernels;

  private Execution(int threads, Kernels kernels) {
    this.threads = threads;
    this.kernels = kernels;
  }

  /** All cores, and the fastest kernels. */
  public static Execution defaults() {
    return new Execution(Runtime.getRuntime().availableProcessors(), Kernels.AUTO);
  }

  /** This execution on at most this many threads. */
  public Execution withThreads(int count) {
    InvalidCaseException.require(count >= 1, "threads", "must be at least 1, not " + count);
    return new Execution(count, kernels);
  }

  /** This execution with another choice of kernels. */
  public Execution with(Kernels choice) {
    return new Execution(threads, choice);
  }

  /** The most threads to use. */
  public int threads() {
    return threads;
  }

  /** The choice of kernels. */
  public Kernels kernels() {
    return kernels;
  }
}
