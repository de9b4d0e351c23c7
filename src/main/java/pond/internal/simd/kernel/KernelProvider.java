package pond.internal.simd.kernel;

import java.util.List;
import java.util.Optional;

/**
 * One of the twins, and the reason for choosing it.
 *
 * @param bits the width of its vectors; 64 for the scalar twin
 */
public record KernelProvider(int bits, String reason) {
  /** The scalar twin. */
  public static KernelProvider scalar(String reason) {
    return new KernelProvider(Double.SIZE, reason);
  }

  /**
   * The vector twin at the machine's preferred width, or the scalar one if it has none to offer.
   */
  public static KernelProvider fastest() {
    Optional<String> obstacle = Machine.vectorObstacle();
    if (obstacle.isPresent()) {
      return scalar(obstacle.get());
    }
    return new KernelProvider(Machine.vectorBits(), "the machine's preferred width");
  }

  /** What this JVM and processor offer, and what follows from it. */
  public static List<String> describeMachine() {
    return List.of(
        "JDK: " + Runtime.version() + " (" + System.getProperty("java.vendor") + ")",
        "processors: "
            + Runtime.getRuntime().availableProcessors()
            + ", "
            + System.getProperty("os.arch"),
        "vector width: " + (Machine.hasVectorModule() ? Machine.vectorBits() + " bits" : "unknown"),
        "FMA: " + (Machine.hasFma() ? "yes" : "no"),
        "kernels: " + fastest().describe());
  }

  /** The cells that one instruction works on. */
  public int lanes() {
    return bits / Double.SIZE;
  }

  public boolean isVector() {
    return bits > Double.SIZE;
  }

  /** Starts with "vector" or "scalar". */
  public String describe() {
    return (isVector() ? "vector, " + bits + " bits" : "scalar") + " (" + reason + ")";
  }

  CompiledKernel compile(Schedule schedule, List<RowPlacement> placements) {
    Dialect dialect = isVector() ? new VectorDialect(bits) : new ScalarDialect(Machine.hasFma());
    return KernelCompiler.compile(schedule, placements, dialect);
  }
}
