package pond.internal.app.cli;

/**
 * Loads the Vector API into a JVM that started without it.
 *
 * <p>With {@code --add-modules}, every start prints a warning that no flag turns off, and the JVM
 * refuses its ahead-of-time cache. The JDK's own way to add a module later has neither fault, and
 * still uses the boot loader, which the JIT needs in order to trust the vector classes.
 */
final class VectorModule {
  private VectorModule() {}

  /** Call this before any kernel is chosen. */
  static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException _) {
      // Either the module came with --add-modules, or the kernel provider will say it is missing.
    }
  }
}
