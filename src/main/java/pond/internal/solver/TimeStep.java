package pond.internal.solver;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Mesh;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.ParameterValues;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.parallel.GhostExchange;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.simd.kernel.KernelProvider;
import pond.model.Case;
import pond.model.InvalidCaseException;

/**
 * One step of this rank's blocks, as docs/method.md tells it. A step reads the present state and
 * writes the next, so one that fails loses nothing. Every rank runs the same code.
 */
final class TimeStep {
  private final List<BlockState> blocks;
  private final Ranks ranks;
  private final ThreadPool threads;
  private final ParameterValues parameters;
  private final Workers workers;
  private final Fallback fallback;
  private final GhostExchange exchange;
  private final IntFunction<CellArray> nextCells;
  private final @Nullable TracerStep tracers;
  private final boolean hasSource;
  private final boolean isForced;
  private final boolean hasSponges;
  private double signalRate;
  private double forceRate;

  TimeStep(
      Case setup,
      Mesh mesh,
      List<BlockState> blocks,
      Ranks ranks,
      ThreadPool threads,
      boolean profile) {
    this.blocks = blocks;
    this.ranks = ranks;
    this.threads = threads;
    StreamingMethod method = StreamingMethod.of(Model.of(setup));
    parameters = new ParameterValues(setup);
    fallback = new Fallback(mesh, method instanceof FluxStreaming, method.model().fitsBodies());
    workers = new Workers(setup, blocks, parameters, fallback, ranks, threads, profile);
    exchange = new GhostExchange(mesh, ranks, threads, method.cells().stored(), box -> box);
    nextCells = n -> blocks.get(n).next().cells();
    tracers =
        setup.tracers().isEmpty() ? null : new TracerStep(setup, mesh, blocks, ranks, threads);
    isForced = method.model().forced();
    hasSource = !method.model().sourceMoments().isEmpty();
    hasSponges = !setup.sponges().isEmpty();
  }

  /**
   * Takes a step that ends at a time, and returns the number of cells, on all ranks, that fell back
   * on first order.
   *
   * @param lastDt the length of the step before, which the collision needs
   * @throws FailedCell.Lost if a cell cannot be kept positive
   */
  long take(double lastDt, double dt, double end) {
    parameters.setSteps(lastDt, dt);
    fallback.clear();

    // Half the body force, the collision, the streaming and the other half, in one pass.
    try {
      evaluateGivenFields(end);
      workers.collideAndStream();
    } catch (InvalidCaseException fault) {
      workers.report(fault);
    }

    // Cells that lost their positive density or temperature stream again, at first order.
    long fellBack = fallback.rescue(workers);

    // The internal split's source term needs each cell's new neighbours.
    if (hasSource) {
      addSource(dt);
      Fallback.requireNone(workers.takeFailures());
    }

    applySponges(dt);
    if (tracers != null) {
      workers.stopwatch().start();
      tracers.finish(dt);
      workers.stopwatch().lap(Stopwatch.Phase.TRACERS);
    }
    finish(dt);
    return fellBack;
  }

  /** Makes the initial state, which both levels hold if there is a source, the present one. */
  void begin() {
    evaluateGivenFields(0);
    if (hasSource) {
      exchange.fill(nextCells);
      advanceBoundaries(0);
      addSource(0);
    }
    workers.measureSignalRates();
    fillTracerGhosts();
    finish(0);
  }

  /** Makes the cells that were written into the next state the present ones. */
  void resume(double time) {
    evaluateGivenFields(time);
    workers.measureSignalRates();
    exchange.fill(nextCells);
    advanceBoundaries(0);
    fillTracerGhosts();
    commit(applyBoundaries());
  }

  /** The CFL number of a step of unit length, from the present state and its ghosts. */
  double signalRate() {
    return signalRate;
  }

  /** How fast the present force can raise that. */
  double forceRate() {
    return forceRate;
  }

  void use(KernelProvider kernels) {
    workers.use(kernels);
    if (tracers != null) {
      tracers.use(kernels);
    }
  }

  Workers workers() {
    return workers;
  }

  private void evaluateGivenFields(double time) {
    for (int n = 0; n < blocks.size(); n++) {
      blocks.get(n).evaluateGivenFields(time, threads);
    }
  }

  private void fillTracerGhosts() {
    if (tracers != null) {
      tracers.fillGhosts();
    }
  }

  private void addSource(double dt) {
    workers.stopwatch().start();
    exchange.fill(nextCells);
    applyBoundaries();
    workers.stopwatch().lap(Stopwatch.Phase.GHOSTS);
    parameters.setSteps(dt, dt);
    try {
      workers.addSource();
    } catch (InvalidCaseException fault) {
      workers.report(fault);
    }
  }

  /** Fills the new state's ghosts, from other blocks and then from the boundary conditions. */
  private void finish(double dt) {
    workers.stopwatch().start();
    exchange.fill(nextCells);
    advanceBoundaries(dt);
    double ghostRate = applyBoundaries();
    workers.stopwatch().lap(Stopwatch.Phase.GHOSTS);
    commit(ghostRate);
  }

  /** The signal rates are measured afresh, as a resumed run would find them. */
  private void applySponges(double dt) {
    if (hasSponges) {
      blocks.forEach(block -> block.applySponges(dt, threads));
      workers.measureSignalRates();
    }
  }

  private void advanceBoundaries(double dt) {
    for (int n = 0; n < blocks.size(); n++) {
      blocks.get(n).advanceBoundaries(dt);
    }
  }

  private double applyBoundaries() {
    double rate = 0;
    for (int n = 0; n < blocks.size(); n++) {
      rate = Math.max(rate, blocks.get(n).applyBoundaries(threads));
    }
    return rate;
  }

  private void commit(double ghostRate) {
    signalRate = ranks.max(Math.max(workers.signalRate(), ghostRate));
    blocks.forEach(BlockState::swapLevels);
    if (isForced) {
      double most = 0;
      for (int n = 0; n < blocks.size(); n++) {
        most = Math.max(most, blocks.get(n).present().force().rate());
      }
      forceRate = ranks.max(most);
    }
  }
}
