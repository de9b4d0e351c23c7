import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import pond.Simulation;
import pond.internal.io.casefile.CaseReader;
import pond.model.Execution;

/**
 * What each feature costs of the rate. A case with it and one without take steps in turns, so that
 * the machine's swings in speed meet both alike. See bench/README.md.
 */
record Features(Path waves, List<String> grid, String body) {
  private static final long WARM_UP_NANOS = 7_000_000_000L;
  private static final long MEASURE_NANOS = 5_000_000_000L;
  private static final String DYE = "tracer=[{name = 'dye', initial = 'sin(2*pi*(x + y + z))'}]";

  static void main(String[] arguments) {
    Path waves = Path.of(arguments[0]);
    System.out.println("| Feature | Cells | Cost | Quartiles |\n|---|---|---|---|");
    // Either surface cuts one cell in a hundred.
    new Features(
            waves,
            List.of(),
            "(x - 0.125 - floor(4*x)/4)^2 + (y - 0.25 - floor(2*y)/2)^2 < 0.104^2")
        .print();
    List<String> cube =
        List.of("grid.cells=[96, 96, 96]", "grid.lower=[0, 0, 0]", "grid.upper=[1, 1, 1]");
    new Features(waves, cube, "(x - 0.5)^2 + (y - 0.5)^2 + (z - 0.5)^2 < 0.226^2").print();
  }

  private void print() {
    compare(
        "Stretched on two axes",
        List.of(),
        "grid.spacing={x = '3 + cos(2*pi*x)', y = '3 + cos(2*pi*y)'}");
    if (grid.isEmpty()) {
      compare(
          "Axisymmetric",
          List.of("boundary.y_low='slip'", "boundary.y_high='slip'"),
          "grid.axisymmetric=true");
    }
    compare("A body", List.of(), "obstacle=[{inside = '" + body + "'}]");
    compare("A tracer", List.of("gas.viscosity=0"), DYE);
    compare("A tracer that diffuses", List.of(), DYE);
  }

  private void compare(String name, List<String> both, String feature) {
    List<String> settings = new ArrayList<>(grid);
    settings.addAll(both);
    try (Simulation without = start(settings)) {
      settings.add(feature);
      try (Simulation with = start(settings)) {
        costs(with, without, WARM_UP_NANOS);
        double[] costs = costs(with, without, MEASURE_NANOS);
        int count = costs.length;
        System.out.printf(
            Locale.ROOT,
            "| %s | %s | %.0f%% | %.0f%% to %.0f%% |%n",
            name,
            grid.isEmpty() ? "1000x500" : "96x96x96",
            costs[count / 2],
            costs[count / 4],
            costs[3 * count / 4]);
      }
    }
  }

  private Simulation start(List<String> settings) {
    return Simulation.of(
        CaseReader.read(waves, settings).setup(),
        Execution.defaults().withThreads(1).with(Execution.Kernels.VECTOR));
  }

  /** In per cent, for each pair of steps, sorted. */
  private static double[] costs(Simulation with, Simulation without, long nanos) {
    List<Double> costs = new ArrayList<>();
    for (long end = System.nanoTime() + nanos; System.nanoTime() < end; ) {
      costs.add(100 * (1 - nanos(without) / nanos(with)));
    }
    return costs.stream().mapToDouble(Double::doubleValue).sorted().toArray();
  }

  private static double nanos(Simulation simulation) {
    long start = System.nanoTime();
    simulation.step();
    return System.nanoTime() - start;
  }
}
