package pond.internal.app.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import pond.internal.app.speed.Work;
import pond.internal.io.text.Spelling;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.Listing;
import pond.model.Case;

/** {@code pond kernels}. */
@Command(
    name = "kernels",
    description = "List a case's kernels with their operation counts, or print one.")
final class KernelsCommand extends Subcommand {
  private static final String ROW = "%-18s  %7s  %6s  %10s  %6s  %9s  %5s  %6s%n";

  @Mixin private CaseArguments arguments = new CaseArguments();

  @Option(
      names = "--print",
      paramLabel = "NAME",
      description = "Print this kernel's passes, one operation to a line.")
  private @Nullable String wanted;

  @Override
  public Integer call() {
    return arguments.readAnd(file -> describe(file.setup()));
  }

  private int describe(Case setup) {
    Map<Kernel, Integer> runs = Work.kernels(setup);
    if (wanted == null) {
      out().println("Scheme: " + setup.scheme() + "\n");
      list(runs);
      return ExitCode.DONE;
    }
    for (Kernel kernel : runs.keySet()) {
      if (kernel.program().name().equalsIgnoreCase(wanted)) {
        new Listing(kernel).lines().forEach(out()::println);
        return ExitCode.DONE;
      }
    }
    List<String> names = runs.keySet().stream().map(kernel -> kernel.program().name()).toList();
    throw new UsageException(
        "this case has no kernel named "
            + Spelling.quote(wanted)
            + "; "
            + Spelling.advice(wanted, names));
  }

  private void list(Map<Kernel, Integer> runs) {
    out()
        .printf(
            Locale.ROOT,
            ROW,
            "Kernel",
            "Runs",
            "Passes",
            "Operations",
            "FLOP",
            "Divisions",
            "Loads",
            "Stores");
    int[] sums = new int[6];
    runs.forEach(
        (kernel, times) -> {
          Listing.Counts c = new Listing(kernel).counts();
          int[] counts = {
            c.passes(), c.operations(), c.flops(), c.divisions(), c.loads(), c.stores()
          };
          row(kernel.program().name(), times == 0 ? "at need" : times.toString(), counts);
          Arrays.setAll(sums, n -> sums[n] + times * counts[n]);
        });
    row("An update", "", sums);
    out().println("\nCounts are for one cell. Runs: in each step. Divisions include square roots.");
  }

  private void row(String name, String runs, int[] c) {
    out().printf(Locale.ROOT, ROW, name, runs, c[0], c[1], c[2], c[3], c[4], c[5]);
  }
}
