package pond.internal.parallel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The cores that a rank may run on.
 *
 * @param place the same text for ranks that have the same cores of the same node
 */
public record Cores(String place, int count) {
  public static Cores ofThisProcess() {
    String node = line("/proc/sys/kernel/random/boot_id", "");
    String allowed = line("/proc/self/status", "Cpus_allowed_list");
    return new Cores(node + allowed, Runtime.getRuntime().availableProcessors());
  }

  /** This rank's even share of them, and at least one. Every rank calls this. */
  public int share(Ranks ranks) {
    long mine = Ranks.fingerprint(place);
    long sharers = Arrays.stream(ranks.gather(new long[] {mine})).filter(p -> p == mine).count();
    return (int) Math.max(1, count / sharers);
  }

  /** Empty off Linux, where all ranks then count as sharing one node. */
  private static String line(String file, String start) {
    try {
      return Files.readAllLines(Path.of(file)).stream()
          .filter(line -> line.startsWith(start))
          .findFirst()
          .orElse("");
    } catch (IOException _) {
      return "";
    }
  }
}
