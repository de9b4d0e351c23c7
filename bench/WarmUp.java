import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import pond.internal.io.casefile.CaseReader;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.Execution;

/** How long the JIT takes to bring the kernels to full speed. See bench/README.md. */
final class WarmUp {
  private static final double SECONDS = 8;

  /** A step at full speed takes at most this multiple of the median of the later half. */
  private static final double SLOWEST = 1.25;

  private WarmUp() {}

  /** Takes a case file, and then settings for it. */
  static void main(String[] arguments) {
    List<String> settings = List.of(arguments).subList(1, arguments.length);
    Case setup = CaseReader.read(Path.of(arguments[0]), settings).setup();
    Execution execution = Execution.defaults().withThreads(1).with(Execution.Kernels.VECTOR);
    List<Double> lengths = new ArrayList<>();
    try (Stepper stepper = Solver.start(setup, execution, false)) {
      for (double total = 0; total < SECONDS; total += lengths.getLast()) {
        long start = System.nanoTime();
        stepper.step(Double.POSITIVE_INFINITY);
        lengths.add(1e-9 * (System.nanoTime() - start));
      }
    }
    List<Double> later = lengths.stream().skip(lengths.size() / 2).sorted().toList();
    double limit = SLOWEST * later.get(later.size() / 2);
    double seconds = lengths.stream().takeWhile(each -> each > limit).mapToDouble(s -> s).sum();
    System.out.printf(Locale.ROOT, "| %s | %.1f |%n", setup.grid(), seconds);
  }
}
