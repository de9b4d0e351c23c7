import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import pond.internal.io.casefile.CaseReader;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Grid;
import pond.model.Variable;

/**
 * A refined run against the uniform grid of its finest level. They take turns, so that the
 * machine's swings in speed meet both alike. See bench/README.md.
 */
record RefinedRuns(String name, String file, String settings) {
  private static final long WARM_UP_NANOS = 8_000_000_000L;
  private static final int TURNS = 20;

  private static final List<RefinedRuns> FLOWS =
      List.of(
          new RefinedRuns("blast", "bench/blast.toml", "refinement.levels=4"),
          new RefinedRuns(
              "double-mach",
              "cases/double-mach.toml",
              "grid.cells=[256, 64]; refinement={levels=3, adaptive=true}"),
          new RefinedRuns(
              "cylinder",
              "cases/cylinder-mach3.toml",
              "grid.cells=[80, 96]; refinement={levels=3, adaptive=true}; time.end=2"),
          new RefinedRuns(
              "blast-3d",
              "bench/blast.toml",
              "grid={cells=[32, 32, 32], lower=[0, 0, 0], upper=[1, 1, 1]}; refinement.levels=2; time.end=0.4"));

  /** Takes the project's folder, and then flows by name and settings for all, in any order. */
  static void main(String[] arguments) {
    List<String> words = List.of(arguments).subList(1, arguments.length);
    List<String> more = words.stream().filter(word -> word.contains("=")).toList();
    System.out.println(
        "| Flow | Finest grid | Uniform, s | Refined, s | Gain | Cells | Rate | Error |");
    System.out.println("|---|---|--:|--:|--:|--:|--:|--:|");
    for (RefinedRuns flow : FLOWS) {
      if (words.size() == more.size() || words.contains(flow.name)) {
        List<String> all = new ArrayList<>(List.of(flow.settings.split("; ")));
        all.addAll(more);
        flow.compare(CaseReader.read(Path.of(arguments[0], flow.file), all).setup());
      }
    }
  }

  private void compare(Case setup) {
    int levels = setup.refinement().orElseThrow().levels();
    try (Stepper first = start(setup)) {
      for (long end = System.nanoTime() + WARM_UP_NANOS; System.nanoTime() < end; ) {
        first.step(Double.POSITIVE_INFINITY);
      }
    }
    try (Stepper refined = start(setup);
        Stepper fine = start(setup.atLevel(levels));
        Stepper half = start(setup.atLevel(levels - 1))) {
      double refinedSeconds = 0;
      double fineSeconds = 0;
      for (int turn = 1; turn <= TURNS; turn++) {
        double time = setup.endTime() * ((double) turn / TURNS);
        refinedSeconds += secondsTo(time, refined);
        fineSeconds += secondsTo(time, fine);
      }
      secondsTo(setup.endTime(), half);
      double[] best = halved(fine.setup().grid(), fine.values(Variable.RHO));
      double cells = (double) refined.cellUpdates() / (double) fine.cellUpdates();
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.0f | %.1f | %.1f | %.1f%% | %.0f%% | %.2f |%n",
          name,
          fine.setup().grid(),
          fineSeconds,
          refinedSeconds,
          fineSeconds / refinedSeconds,
          100 * cells,
          100 * cells * fineSeconds / refinedSeconds,
          distance(refined.atLevel(levels - 1).values(Variable.RHO), best)
              / distance(half.values(Variable.RHO), best));
    }
  }

  private static Stepper start(Case setup) {
    return Solver.start(setup, Execution.defaults().with(Execution.Kernels.VECTOR), false);
  }

  /** No step is shortened but those before the end. */
  private static double secondsTo(double time, Stepper stepper) {
    long start = System.nanoTime();
    while (stepper.time() < time) {
      stepper.step(stepper.setup().endTime());
    }
    return 1e-9 * (System.nanoTime() - start);
  }

  private static double[] halved(Grid grid, double[] values) {
    int children = 1 << grid.dimensions();
    double[] means = new double[values.length / children];
    for (int n = 0; n < values.length; n++) {
      int row = n / grid.cells(0);
      int coarseRow = row / grid.cells(1) / 2 * (grid.cells(1) / 2) + row % grid.cells(1) / 2;
      means[coarseRow * (grid.cells(0) / 2) + n % grid.cells(0) / 2] += values[n] / children;
    }
    return means;
  }

  private static double distance(double[] one, double[] other) {
    double sum = 0;
    for (int n = 0; n < one.length; n++) {
      sum += Math.abs(one[n] - other[n]);
    }
    return sum;
  }
}
