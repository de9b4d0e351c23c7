package pond.internal.app.validation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import pond.Simulation;
import pond.internal.io.casefile.CaseReader;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Flow;
import pond.model.SurfaceElement;
import pond.model.Vector3;

/** Where experiments run: at what size, and on how many threads. */
record Lab(Size size, int threads) {
  /** A flow, and what it gives a wall or an obstacle. */
  record Outcome(Flow flow, List<SurfaceElement> surface) {
    Vector3 force() {
      return surface.stream().map(SurfaceElement::force).reduce(Vector3::plus).orElseThrow();
    }
  }

  /** A built-in case, with overrides of the form {@code KEY=VALUE}. */
  static Case builtIn(String name, String... overrides) {
    return CaseReader.readBuiltIn(name, List.of(overrides)).setup();
  }

  /** The override that sets the grid. */
  static String cells(Integer... counts) {
    return "grid.cells=" + List.of(counts);
  }

  Execution execution() {
    return Execution.defaults().withThreads(threads);
  }

  Simulation start(Case setup) {
    return Simulation.of(setup, execution());
  }

  /** Reads a number at the start and after each of so many equal intervals, then shows the end. */
  Samples watch(Case setup, int intervals, ToDoubleFunction<Flow> reading, Consumer<Flow> atEnd) {
    double[] times = Samples.tabulate(intervals + 1, n -> setup.endTime() * n / intervals);
    double[] values = new double[times.length];
    try (Simulation simulation = start(setup)) {
      for (int n = 0; n < times.length; n++) {
        simulation.advanceTo(times[n]);
        values[n] = reading.applyAsDouble(simulation.flow());
      }
      atEnd.accept(simulation.flow());
    }
    return new Samples(times, values);
  }

  /** The flow at the case's end. */
  Flow finish(Case setup) {
    try (Simulation simulation = start(setup)) {
      simulation.run();
      return simulation.flow();
    }
  }

  /** The flow at the case's end, and the data of one of its surfaces. */
  Outcome finish(Case setup, String surface) {
    try (Simulation simulation = start(setup)) {
      simulation.run();
      return new Outcome(simulation.flow(), simulation.surface(surface));
    }
  }

  /** Does independent jobs side by side, each in a lab with its share of the threads. */
  <K, R> Map<K, R> each(List<K> keys, BiFunction<Lab, K, R> job) {
    Lab bench = new Lab(size, Math.max(1, threads / keys.size()));
    try (ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, keys.size()))) {
      Map<K, CompletableFuture<R>> started = new LinkedHashMap<>();
      for (K key : keys) {
        started.put(key, CompletableFuture.supplyAsync(() -> job.apply(bench, key), pool));
      }
      Map<K, R> results = new LinkedHashMap<>();
      started.forEach((key, future) -> results.put(key, future.join()));
      return results;
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    }
  }
}
