package pond.internal.simd.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** What the JVM and the processor can do. */
public final class Machine {
  private static final boolean FMA = option("UseFMA").equals("true");

  private Machine() {}

  public static boolean hasFma() {
    return FMA;
  }

  static boolean hasVectorModule() {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, Machine.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException _) {
      return false;
    }
  }

  /** Whether C1 may skip profiling while C2 is busy. The launcher rules that out. */
  static boolean compilesWithoutProfiling() {
    return !option("Tier3DelayOn").equals("100000");
  }

  static int vectorBits() {
    return Math.min(VectorDialect.preferredBits(), 512);
  }

  /** Why vector kernels would be missing or far slower than scalar ones, if they would. */
  static Optional<String> vectorObstacle() {
    if (!hasVectorModule()) {
      return Optional.of("the JVM was started without --add-modules jdk.incubator.vector");
    }
    if (!hasOptimisingCompiler()) {
      return Optional.of("the JVM runs without C2, which alone compiles vector code");
    }
    if (!FMA) {
      return Optional.of("the processor has no fused multiply-add");
    }
    return vectorBits() > Double.SIZE
        ? Optional.empty()
        : Optional.of("the processor has no vectors of doubles");
  }

  private static boolean hasOptimisingCompiler() {
    boolean stopsEarly =
        option("TieredCompilation").equals("true") && !option("TieredStopAtLevel").equals("4");
    return option("UseCompiler").equals("true")
        && !stopsEarly
        && !System.getProperty("java.vm.info", "").contains("emulated-client");
  }

  /** Empty on a JVM that does not say. */
  private static String option(String name) {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null ? "" : vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError _) {
      return "";
    }
  }
}
