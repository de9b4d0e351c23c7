package pond.internal.app.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;

/** Where the stepping time went. */
final class ProfileTable {
  private ProfileTable() {}

  /** Prints thread seconds by phase, with each one's share and its cost for one cell update. */
  static void print(Map<String, Double> seconds, double cellUpdates, PrintWriter out) {
    double total = seconds.values().stream().mapToDouble(Double::doubleValue).sum();
    if (total == 0 || cellUpdates == 0) {
      return;
    }
    int width =
        seconds.keySet().stream().mapToInt(String::length).reduce("Phase".length(), Math::max);
    String name = "%-" + width + "s";
    String row = name + "  %10.3f  %5.1f%%  %9.1f%n";
    out.printf(Locale.ROOT, name + "  %10s  %6s  %9s%n", "Phase", "Thread s", "Share", "ns/update");
    seconds.forEach(
        (phase, s) ->
            out.printf(Locale.ROOT, row, phase, s, 100 * s / total, 1e9 * s / cellUpdates));
    out.printf(Locale.ROOT, row, "Total", total, 100.0, 1e9 * total / cellUpdates);
  }
}
