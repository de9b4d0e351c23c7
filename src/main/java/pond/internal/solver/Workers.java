package pond.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import pond.internal.mesh.Box;
import pond.internal.mesh.Tiling;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.ParameterValues;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.Lagrange;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.boundary.BlockSide;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.KernelProvider;
import pond.model.Case;
import pond.model.DivergedException;
import pond.model.InvalidCaseException;

/**
 * Deals the blocks out to threads, in tiles that fit their caches, and reduces what they find over
 * threads and ranks. No cell's result depends on its tile.
 */
final class Workers {
  private static final int FAILED_CELLS = 1;
  private static final int BAD_VALUE = 2;

  /** A part of a block. */
  record Task(BlockState block, Box tile) {}

  /** One thread's kernels and rows, for one level. */
  private record Worker(
      Tile tile,
      Stopwatch stopwatch,
      RowMover mover,
      TileUpdate stream,
      TileUpdate skipUniform,
      TileUpdate source,
      TileUpdate measure) {}

  private final Case whole;
  private final List<Case> levels;
  private final List<BlockState> blocks;
  private final List<ParameterValues> parameters;
  private final List<Fallback> fallbacks;
  private final Ranks ranks;
  private final ThreadPool threads;
  private final Stopwatch[] stopwatches;
  private final List<Task> tasks = new ArrayList<>();

  /** As many as there are tasks, but whole along x: memory comes faster in long runs. */
  private final List<Task> strips = new ArrayList<>();

  private double[] signalRates = {};

  /** By level, and then by thread. */
  private final Worker[][] workers;

  private final ThreadPool.Job stream = overTasks(Worker::skipUniform);
  private final ThreadPool.Job source =
      (thread, n) -> signalRates[n] = run(thread, Worker::source, strips.get(n));
  private final ThreadPool.Job measure = overTasks(Worker::measure);
  private KernelProvider provider = KernelProvider.scalar("starting");
  private String badValue = "";

  /** Takes the whole case, and the case, the parameters and the fallback of each level. */
  Workers(
      Case whole,
      List<Case> levels,
      List<BlockState> blocks,
      List<ParameterValues> parameters,
      List<Fallback> fallbacks,
      Ranks ranks,
      ThreadPool threads,
      boolean profile) {
    this.whole = whole;
    this.levels = levels;
    this.blocks = blocks;
    this.parameters = parameters;
    this.fallbacks = fallbacks;
    this.ranks = ranks;
    this.threads = threads;
    stopwatches = new Stopwatch[threads.size()];
    Arrays.setAll(stopwatches, _ -> new Stopwatch(profile));
    workers = new Worker[levels.size()][threads.size()];
    use(provider);
  }

  /** Cuts the blocks into tiles, whenever they have changed. */
  void tile() {
    tasks.clear();
    strips.clear();
    int mostRows = Sweep.mostRows(StreamingMethod.of(Model.of(whole)));
    for (BlockState block : blocks) {
      int share = Math.ceilDiv(threads.size(), blocks.size());
      int axes = block.block().coordinates().axes();
      List<Box> tiles = Tiling.of(block.block().cells(), axes, share, Tile.WIDEST, mostRows);
      tiles.forEach(tile -> tasks.add(new Task(block, tile)));
      Tiling.strips(block.block().cells(), axes, tiles.size())
          .forEach(strip -> strips.add(new Task(block, strip)));
    }
    signalRates = new double[tasks.size()];
  }

  /** Binds each thread's kernels. The twins agree, so they may take turns between steps. */
  void use(KernelProvider kernels) {
    provider = kernels;
    for (int n = 0; n < workers.length; n++) {
      int level = n;
      Arrays.setAll(workers[level], thread -> newWorker(level, thread));
    }
  }

  KernelProvider provider() {
    return provider;
  }

  List<BlockState> blocks() {
    return blocks;
  }

  void collideAndStream() {
    threads.run(tasks.size(), stream);
  }

  /** Streams parts that do not overlap once more, now that some of their faces are first order. */
  void streamAgain(List<Task> parts) {
    threads.run(parts.size(), (thread, n) -> run(thread, Worker::stream, parts.get(n)));
  }

  void addSource() {
    threads.run(tasks.size(), source);
  }

  /** Finds the signal rates of cells that no step made. */
  void measureSignalRates() {
    threads.run(tasks.size(), measure);
    forgetFailures();
  }

  /** Finds them again in the tiles where parts have streamed again. */
  void measureSignalRates(Collection<Task> parts) {
    threads.run(
        tasks.size(),
        (thread, n) -> {
          if (parts.stream()
              .anyMatch(
                  part ->
                      part.block().equals(tasks.get(n).block())
                          && part.tile().meets(tasks.get(n).tile()))) {
            measure.run(thread, n);
          }
        });
  }

  /** The largest signal rate in this rank's new cells. */
  double signalRate() {
    double most = 0;
    for (double rate : signalRates) {
      most = Math.max(most, rate);
    }
    return most;
  }

  /** Notes that one of the user's formulas gave a value that no gas can have. */
  void report(InvalidCaseException fault) {
    badValue = String.valueOf(fault.getMessage());
  }

  /**
   * The cells of a level that have failed on any rank since the last call, in order, so that all
   * ranks take the same way out.
   *
   * @throws DivergedException if a bad value was reported on any
   */
  List<FailedCell> takeFailures(int level) {
    boolean any = false;
    for (Worker worker : workers[level]) {
      any |= worker.mover().hasFailures();
    }
    double trouble = ranks.max(!badValue.isEmpty() ? BAD_VALUE : any ? FAILED_CELLS : 0);
    if (trouble == 0) {
      return List.of();
    }
    long[] mine =
        Arrays.stream(workers[level])
            .flatMapToLong(worker -> worker.mover().takeFailures())
            .toArray();
    if (trouble == BAD_VALUE) {
      String message = ranks.first(badValue);
      badValue = "";
      all().forEach(worker -> worker.mover().takeCaught());
      throw new DivergedException(message);
    }
    return Arrays.stream(ranks.gather(mine))
        .sorted()
        .distinct()
        .mapToObj(code -> FailedCell.of(code, levels.get(level).grid()))
        .toList();
  }

  /** Forgets the failures of a step that is given up. */
  void forgetFailures() {
    all().forEach(worker -> worker.mover().takeFailures());
  }

  /** The cells on all ranks that the safety net has caught since the last call. */
  long takeCaught() {
    long count = 0;
    for (Worker worker : workers[0]) {
      count += worker.mover().takeCaught();
    }
    return ranks.size() == 1 ? count : Arrays.stream(ranks.gather(new long[] {count})).sum();
  }

  /** The calling thread's. */
  Stopwatch stopwatch() {
    return stopwatches[0];
  }

  /** Thread seconds on all ranks, in each phase that took any. */
  Map<String, Double> profile() {
    List<Stopwatch.Phase> phases = List.of(Stopwatch.Phase.values());
    double[] sums =
        ranks.sum(
            phases.stream()
                .mapToDouble(
                    phase -> Arrays.stream(stopwatches).mapToDouble(w -> w.seconds(phase)).sum())
                .toArray());
    Map<String, Double> seconds = new LinkedHashMap<>();
    for (int n = 0; n < sums.length; n++) {
      if (sums[n] > 0) {
        seconds.put(phases.get(n).label(), sums[n]);
      }
    }
    return seconds;
  }

  private Stream<Worker> all() {
    return Arrays.stream(workers).flatMap(Arrays::stream);
  }

  private Worker newWorker(int level, int thread) {
    Case setup = levels.get(level);
    ParameterValues values = parameters.get(level);
    StreamingMethod method = StreamingMethod.of(Model.of(setup));
    KernelContext context = new KernelContext(provider, values.along(0));
    Stopwatch stopwatch = stopwatches[thread];
    RowMover mover =
        new RowMover(
            setup, method, new MetricsLoader(BlockSide.coordinates(setup), context), stopwatch);
    TileUpdate streaming =
        method instanceof Lagrange lagrange
            ? new Gather(setup, lagrange, context, values, mover, stopwatch, thread)
            : new Sweep(
                setup,
                (FluxStreaming) method,
                context,
                values,
                fallbacks.get(level),
                mover,
                stopwatch,
                thread);
    return new Worker(
        new Tile(),
        stopwatch,
        mover,
        streaming,
        UniformGas.around(streaming, method, whole, mover.edges, stopwatch),
        method.model().sourceMoments().isEmpty()
            ? (_, _) -> {}
            : new SourceUpdate(method, context, mover, stopwatch),
        mover.measuring(context));
  }

  private ThreadPool.Job overTasks(Function<Worker, TileUpdate> update) {
    return (thread, n) -> signalRates[n] = run(thread, update, tasks.get(n));
  }

  private double run(int thread, Function<Worker, TileUpdate> update, Task task) {
    Worker worker = workers[task.block().block().level()][thread];
    worker.stopwatch().start();
    worker.tile().cover(task.tile());
    update.apply(worker).run(task.block(), worker.tile());
    return worker.mover().takeSignalRate();
  }
}
