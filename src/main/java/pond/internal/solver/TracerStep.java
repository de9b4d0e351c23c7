package pond.internal.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Mesh;
import pond.internal.method.streaming.DiffusionKernel;
import pond.internal.parallel.GhostExchange;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.refinement.Resamplers;
import pond.internal.physics.tracer.BlockTracers;
import pond.internal.simd.kernel.KernelProvider;
import pond.model.Case;

/**
 * What a step does to the tracers once its sweeps have carried them: sponges, diffusion and ghosts.
 * Tracers must not shorten the flow's step, so fast diffusion takes several of its own.
 */
final class TracerStep {
  /** The share of its tracer that a cell may trade in a pass. Up to 1 keeps the bounds. */
  private static final double MOST_TRADED = 0.8;

  /** Gas that needs more has mean free paths of tens of cells, and its diffusion is held back. */
  private static final int MOST_PASSES = 100;

  private final Case setup;
  private final List<BlockState> blocks;
  private final Ranks ranks;
  private final ThreadPool threads;
  private final List<Case> levels;
  private GhostExchange exchange;
  private final IntFunction<CellArray> present;

  /** By level, and then by thread. */
  private final TracerDiffusion[][] diffusion;

  TracerStep(Case setup, Mesh mesh, List<BlockState> blocks, Ranks ranks, ThreadPool threads) {
    this.setup = setup;
    this.blocks = blocks;
    this.ranks = ranks;
    this.threads = threads;
    levels = Solver.levels(setup);
    present = n -> blocks.get(n).tracers().present();
    diffusion =
        new TracerDiffusion[DiffusionKernel.isNeeded(setup) ? levels.size() : 0][threads.size()];
    use(KernelProvider.scalar("starting"));
    adopt(mesh);
  }

  void adopt(Mesh mesh) {
    exchange =
        new GhostExchange(mesh, ranks, threads, BlockTracers.slots(setup), Resamplers.FRACTIONS);
  }

  void use(KernelProvider kernels) {
    for (int n = 0; n < diffusion.length; n++) {
      Case level = levels.get(n);
      Arrays.setAll(diffusion[n], _ -> new TracerDiffusion(level, kernels));
    }
  }

  /** Ends a step that has succeeded, while the flow's new cells are still its next ones. */
  void finish(double dt, @Nullable Reflux reflux) {
    blocks.forEach(block -> block.tracers().swap());
    if (!setup.obstacles().isEmpty()) {
      FittedTracers.shareOut(blocks, setup.tracers().size(), ranks);
    }
    blocks.forEach(block -> block.tracers().applySponges(dt, threads));
    if (diffusion.length > 0) {
      diffuse(dt, reflux);
    }
    fillGhosts();
  }

  void fillGhosts() {
    exchange.fill(present);
    for (int level = 0; level < levels.size(); level++) {
      exchange.fillFromCoarser(level, present);
      for (int n = 0; n < blocks.size(); n++) {
        if (blocks.get(n).block().level() == level) {
          blocks.get(n).tracers().applyBoundaries();
        }
      }
    }
  }

  private void diffuse(double dt, @Nullable Reflux reflux) {
    // The passes go to and fro between the two arrays, but the viscosity stays in this one.
    List<CellArray> viscosities = blocks.stream().map(block -> block.tracers().present()).toList();
    double needed = Math.ceil(pass(viscosities, dt, reflux) / MOST_TRADED);
    int passes = (int) Math.min(needed, MOST_PASSES);
    if (needed > MOST_PASSES) {
      double most = MOST_TRADED * passes / dt;
      forEachRow((thread, n, j, k) -> diffusion(thread, n).limit(blocks.get(n), j, k, most));
    }
    // One pass is nearly always enough. If not, the first was only a trial.
    for (int pass = 0; passes > 1 && pass < passes; pass++) {
      if (pass > 0) {
        blocks.forEach(block -> block.tracers().swap());
      }
      pass(viscosities, dt / passes, reflux);
    }
    blocks.forEach(block -> block.tracers().swap());
    if (needed > MOST_PASSES) {
      forEachRow((_, n, j, k) -> blocks.get(n).tracers().resetViscosity(j, k));
    }
  }

  /** Diffuses the present tracers into the next, and returns the most that any cell traded. */
  private double pass(List<CellArray> viscosities, double dt, @Nullable Reflux reflux) {
    fillGhosts();
    forEachRow(
        (thread, n, j, k) -> diffusion(thread, n).run(blocks.get(n), viscosities.get(n), j, k, dt));
    if (reflux != null) {
      Map<BlockState, CellArray> ofBlock = new HashMap<>();
      blocks.forEach(block -> ofBlock.put(block, viscosities.get(ofBlock.size())));
      reflux.afterDiffusion(block -> Objects.requireNonNull(ofBlock.get(block)), dt);
    }
    double most = 0;
    for (TracerDiffusion[] level : diffusion) {
      for (TracerDiffusion each : level) {
        most = Math.max(most, each.takeMostTraded());
      }
    }
    return ranks.max(most);
  }

  private TracerDiffusion diffusion(int thread, int block) {
    return diffusion[blocks.get(block).block().level()][thread];
  }

  @FunctionalInterface
  private interface RowJob {
    void run(int thread, int block, int j, int k);
  }

  /** Neighbouring rows go to one thread, whose cache then holds each row's neighbours. */
  private void forEachRow(RowJob job) {
    if (blocks.size() >= 4 * threads.size()) {
      threads.run(
          blocks.size(),
          (thread, n) -> {
            Box own = blocks.get(n).block().cells();
            for (int row = 0; row < own.rows(); row++) {
              job.run(thread, n, own.rowJ(row), own.rowK(row));
            }
          });
      return;
    }
    for (int n = 0; n < blocks.size(); n++) {
      int block = n;
      Box own = blocks.get(n).block().cells();
      int share = Math.ceilDiv(own.rows(), 4 * threads.size());
      threads.run(
          Math.ceilDiv(own.rows(), share),
          (thread, task) -> {
            for (int row = task * share; row < Math.min(own.rows(), (task + 1) * share); row++) {
              job.run(thread, block, own.rowJ(row), own.rowK(row));
            }
          });
    }
  }
}
