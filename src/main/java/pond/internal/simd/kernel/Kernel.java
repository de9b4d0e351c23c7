package pond.internal.simd.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pond.internal.simd.algebra.Program;

/** One program and its scalar and vector twins, each made when first wanted. They agree in bits. */
public final class Kernel {
  private final Supplier<Program> recipe;
  private final Map<List<Object>, CompiledKernel> twins = new HashMap<>();
  private @Nullable Program program;
  private @Nullable Schedule schedule;

  public Kernel(Supplier<Program> recipe) {
    this.recipe = recipe;
  }

  public synchronized Program program() {
    if (program == null) {
      program = recipe.get();
    }
    return program;
  }

  synchronized Schedule schedule() {
    if (schedule == null) {
      schedule = new Schedule(program());
    }
    return schedule;
  }

  synchronized CompiledKernel twin(KernelProvider provider, List<RowPlacement> placements) {
    return twins.computeIfAbsent(
        List.of(provider.bits(), placements), _ -> provider.compile(schedule(), placements));
  }
}
