package pond.internal.solver;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Mesh;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.ParameterValues;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.simd.kernel.KernelProvider;
import pond.model.Case;
import pond.model.InvalidCaseException;

/**
 * One step of this rank's blocks, as docs/method.md tells it. A step reads the present state and
 * writes the next, so one that fails loses nothing. Every rank runs the same code, and every level
 * takes the same step.
 */
final class TimeStep {
  private final Case setup;
  private final List<BlockState> blocks;
  private final Ranks ranks;
  private final ThreadPool threads;
  private final List<ParameterValues> parameters;
  private final List<Fallback> fallbacks;
  private final Workers workers;
  private final @Nullable TracerStep tracers;
  private final boolean hasSource;
  private final boolean isForced;
  private Ghosts ghosts;
  private @Nullable Reflux reflux;
  private double signalRate;
  private double forceRate;

  /** For a list of blocks that may change; see {@link #adopt}. */
  TimeStep(
      Case setup,
      Mesh mesh,
      List<BlockState> blocks,
      Ranks ranks,
      ThreadPool threads,
      boolean profile) {
    this.setup = setup;
    this.blocks = blocks;
    this.ranks = ranks;
    this.threads = threads;
    List<Case> levels = Solver.levels(setup);
    parameters = levels.stream().map(ParameterValues::new).toList();
    fallbacks =
        IntStream.range(0, levels.size()).mapToObj(n -> new Fallback(levels.get(n), n)).toList();
    workers = new Workers(setup, levels, blocks, parameters, fallbacks, ranks, threads, profile);
    tracers =
        setup.tracers().isEmpty() ? null : new TracerStep(setup, mesh, blocks, ranks, threads);
    isForced = Model.of(setup).forced();
    hasSource = !Model.of(setup).sourceMoments().isEmpty();
    adopt(mesh);
  }

  /** Goes on with the blocks that are now in the list, which are those of this mesh. */
  void adopt(Mesh mesh) {
    workers.tile();
    ghosts = new Ghosts(setup, mesh, blocks, ranks, threads);
    reflux =
        mesh.levels() == 0
            ? null
            : new Reflux(
                setup, new LevelEdges(setup, mesh, blocks, ranks, threads), ranks, threads);
    if (tracers != null) {
      tracers.adopt(mesh);
    }
  }

  /**
   * Takes a step that ends at a time, and returns the number of cells, on all ranks, that fell back
   * on first order.
   *
   * @param lastDt the length of the step before, which the collision needs
   * @throws FailedCell.Lost if a cell cannot be kept positive
   */
  long take(double lastDt, double dt, double end) {
    for (int level = 0; level < parameters.size(); level++) {
      parameters.get(level).setSteps(lastDt, dt);
      fallbacks.get(level).clear();
    }

    // Half the body force, the collision, the streaming and the other half, in one pass.
    try {
      evaluateGivenFields(end);
      workers.collideAndStream();
    } catch (InvalidCaseException fault) {
      workers.report(fault);
    }

    // Cells that lost their positive density or temperature stream again, at first order.
    long fellBack = 0;
    for (int level = 0; level < fallbacks.size(); level++) {
      fellBack += fallbacks.get(level).rescue(workers);
    }

    // Coarse cells take the fluxes of their finer neighbours.
    if (reflux != null) {
      workers.stopwatch().start();
      fellBack += reflux.afterStreaming(dt);
      workers.stopwatch().lap(Stopwatch.Phase.REFLUX);
    }

    // The internal split's source term needs each cell's new neighbours.
    if (hasSource) {
      workers.stopwatch().start();
      ghosts.fill();
      workers.stopwatch().lap(Stopwatch.Phase.GHOSTS);
      addSource(dt);
      Fallback.requireNone(workers.takeFailures(0));
    }

    applySponges(dt);

    if (tracers != null) {
      workers.stopwatch().start();
      tracers.finish(dt, reflux);
      workers.stopwatch().lap(Stopwatch.Phase.TRACERS);
    }

    workers.stopwatch().start();
    double ghostRate = ghosts.fillAfter(dt);
    workers.stopwatch().lap(Stopwatch.Phase.GHOSTS);
    commit(Math.max(workers.signalRate(), ghostRate));
    return fellBack;
  }

  /** Makes the initial state, which both levels hold if there is a source, the present one. */
  void begin() {
    if (hasSource) {
      evaluateGivenFields(0);
      ghosts.fillAfter(0);
      addSource(0);
    }
    resume(0, 0);
  }

  /**
   * Makes the cells that were written into the next state the present ones.
   *
   * @param knownRate their signal rate before refluxing changed them; zero to measure it
   */
  void resume(double time, double knownRate) {
    evaluateGivenFields(time);
    workers.measureSignalRates();
    if (tracers != null) {
      tracers.fillGhosts();
    }
    commit(Math.max(ghosts.fillAfter(0), knownRate > 0 ? knownRate : workers.signalRate()));
  }

  /** Gives each block its neighbours' memories, once their own have been written. */
  void shareMemories() {
    ghosts.shareMemories();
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

  private void addSource(double dt) {
    parameters.getFirst().setSteps(dt, dt);
    try {
      workers.addSource();
    } catch (InvalidCaseException fault) {
      workers.report(fault);
    }
  }

  /** The signal rates are measured afresh, as a resumed run would find them. */
  private void applySponges(double dt) {
    if (!setup.sponges().isEmpty()) {
      blocks.forEach(block -> block.applySponges(dt, threads));
      workers.measureSignalRates();
    }
  }

  private void commit(double rate) {
    signalRate = ranks.max(rate);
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
