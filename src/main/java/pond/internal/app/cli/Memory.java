package pond.internal.app.cli;

import pond.internal.parallel.Launch;

/** Whether a grid fits in the heap. */
final class Memory {
  /** The launcher's young generation, which cannot hold the grid, is 1/64 of the heap. */
  private static final double OLD_GENERATION_SHARE = 0.98;

  /** For the smallest young generation, plots, buffers and the rest of the program. */
  private static final long RESERVE = 64_000_000;

  /** A grid that ranks share has more ghosts, and buffers for them. */
  private static final double MORE_GHOSTS = 1.05;

  private Memory() {}

  /** The bytes that a grid may take. */
  static long available() {
    return Math.max(
        0, (long) (OLD_GENERATION_SHARE * (double) Runtime.getRuntime().maxMemory()) - RESERVE);
  }

  /** Refuses a grid that needs more than there is, before any of it is allocated. */
  static void require(long cells, long bytes) {
    if (bytes > available()) {
      throw new UsageException(
          (isRank() ? "this rank's " : "the grid's ")
              + (Units.count(cells) + " cells need " + Units.bytes(bytes) + " of memory. ")
              + advice());
    }
  }

  /** How many processes with this one's room a grid needs. */
  static String nodesFor(long bytes) {
    return Units.count(
        Math.max(
            2, (long) Math.ceil(MORE_GHOSTS * (double) bytes / (double) Math.max(available(), 1))));
  }

  static String advice() {
    return (isRank() ? "Each rank" : "This process")
        + (" has room for " + Units.bytes(available()) + ". Use fewer cells or ")
        + (isRank() ? "more nodes" : "a larger machine")
        + "; POND_JAVA_OPTS=-Xmx<size> sets the limit.";
  }

  private static boolean isRank() {
    return Launch.current().isPresent();
  }
}
