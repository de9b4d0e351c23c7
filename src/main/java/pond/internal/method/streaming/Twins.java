package pond.internal.method.streaming;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.KernelProvider;
import pond.internal.simd.kernel.Schedule;

/** One program and its kernels, each made when first wanted. */
public final class Twins {
  private final Supplier<Program> recipe;
  private final @Nullable Kernel[] byLanes = new Kernel[9];
  private @Nullable Schedule schedule;

  public Twins(Supplier<Program> recipe) {
    this.recipe = recipe;
  }

  public Kernel kernel(KernelProvider provider) {
    // A kernel has no fields, so a racing read is safe.
    Kernel kernel = byLanes[provider.lanes()];
    return kernel != null ? kernel : compile(provider);
  }

  public synchronized Schedule schedule() {
    if (schedule == null) {
      schedule = new Schedule(recipe.get());
    }
    return schedule;
  }

  private synchronized Kernel compile(KernelProvider provider) {
    Kernel kernel = byLanes[provider.lanes()];
    if (kernel == null) {
      kernel = provider.compile(schedule());
      byLanes[provider.lanes()] = kernel;
    }
    return kernel;
  }
}
