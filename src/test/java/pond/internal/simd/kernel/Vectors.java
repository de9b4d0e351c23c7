package pond.internal.simd.kernel;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

/** Lets a test skip on a machine without vector kernels, unless the build insists on them. */
public final class Vectors {
  private Vectors() {}

  public static KernelProvider widest() {
    KernelProvider provider = KernelProvider.fastest();
    if (!provider.isVector()) {
      assertFalse(Boolean.getBoolean("pond.requireVector"), provider.describe());
      abort(provider.describe());
    }
    return provider;
  }
}
