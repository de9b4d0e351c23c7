package pond.internal.simd.kernel;

import java.util.HashMap;
import java.util.Map;
import pond.internal.simd.algebra.RowLayout;

/** What one thread runs kernels with, besides their rows. */
public final class KernelContext {
  private final KernelProvider provider;
  private final double[] parameters;
  private final double[] scratch;
  private final Map<RowLayout, Row> temporaries;

  /** The parameters are those of the programs, and may change between calls. */
  public KernelContext(KernelProvider provider, double[] parameters) {
    this(provider, parameters, Schedule.allocateScratch(), new HashMap<>());
  }

  private KernelContext(
      KernelProvider provider,
      double[] parameters,
      double[] scratch,
      Map<RowLayout, Row> temporaries) {
    this.provider = provider;
    this.parameters = parameters;
    this.scratch = scratch;
    this.temporaries = temporaries;
  }

  /** The same thread's context for other parameters. */
  public KernelContext with(double[] otherParameters) {
    return new KernelContext(provider, otherParameters, scratch, temporaries);
  }

  public KernelProvider provider() {
    return provider;
  }

  /** The thread's one row of a layout for what a {@link RowTask} hands from kernel to kernel. */
  public Row temporary(RowLayout layout) {
    return temporaries.computeIfAbsent(layout, Row::of);
  }

  /**
   * Gives each of a kernel's arguments its row, by name.
   *
   * @throws IllegalArgumentException if the names or the rows' layouts are not the kernel's
   */
  public BoundKernel bind(Kernel kernel, Map<String, Row> rows) {
    return new BoundKernel(kernel, this, rows);
  }

  double[] parameters() {
    return parameters;
  }

  double[] scratch() {
    return scratch;
  }
}
