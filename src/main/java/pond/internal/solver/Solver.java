package pond.internal.solver;

import java.util.List;
import java.util.stream.IntStream;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.Mesh;
import pond.internal.mesh.Partition;
import pond.internal.mesh.UniformMesh;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.CellLayout;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.boundary.BlockSide;
import pond.internal.simd.kernel.KernelProvider;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Refinement;

/** Turns a case into a stepper, or says what that would take. */
public final class Solver {
  /** A thread with fewer cells than this spends its time waiting for the others. */
  private static final int CELLS_FOR_A_THREAD = 2048;

  /** The scalar twin does this many 2-D updates before the JIT is done with the vector one. */
  private static final double SMALL_JOB = 1e7;

  /** A cell of a 3-D grid costs about as much as this many of a 2-D one. */
  private static final int COST_IN_3D = 5;

  private Solver() {}

  /**
   * A stepper at time zero that holds the whole grid.
   *
   * @throws InvalidCaseException if a given value makes no sense somewhere
   */
  public static Stepper start(Case setup, Execution execution, boolean profile) {
    return start(setup, execution, profile, Ranks.alone());
  }

  /** A stepper that holds one rank's blocks. */
  public static Stepper start(Case setup, Execution execution, boolean profile, Ranks ranks) {
    long share = Math.ceilDiv(setup.atLevel(finestLevel(setup)).grid().cellCount(), ranks.size());
    ThreadPool threads = newPool(share, execution);
    try {
      MeshStepper stepper = new MeshStepper(setup, ranks, threads, profile);
      stepper.use(choose(execution, setup, stepper.cells() / ranks.size(), stepper.fullStep()));
      return stepper;
    } catch (RuntimeException | Error failure) {
      threads.close();
      throw failure;
    }
  }

  /** The memory that the whole grid takes, before any refinement. */
  public static long bytesNeeded(Case setup) {
    return bytesNeeded(setup, 0, 1);
  }

  /** The memory that one of several ranks' blocks take. */
  public static long bytesNeeded(Case setup, int rank, int ranks) {
    if (setup.refinement().isPresent()) {
      return bytesNeeded(setup.atLevel(0), 0, 1) / ranks;
    }
    return bytesNeeded(setup, mesh(setup, ranks).blocksOf(rank));
  }

  /** The memory that some of a case's blocks take. */
  public static long bytesNeeded(Case setup, List<Block> blocks) {
    return blocks.stream().mapToLong(block -> BlockState.bytes(setup, block)).sum();
  }

  /** The doubles that a checkpoint holds for every cell. */
  public static int savedPerCell(Case setup) {
    return new CellLayout(Model.of(setup)).stored()
        + setup.tracers().size()
        + BlockMeans.names(setup).size();
  }

  static int finestLevel(Case setup) {
    return setup.refinement().map(Refinement::levels).orElse(0);
  }

  /** The case on the whole grid of each of its levels. */
  static List<Case> levels(Case setup) {
    return IntStream.rangeClosed(0, finestLevel(setup)).mapToObj(setup::atLevel).toList();
  }

  /** That of the grid itself, without refinement. */
  static Mesh mesh(Case setup, int ranks) {
    Partition partition = Partition.best(Box.of(setup.grid()), ranks).orElseThrow();
    return new UniformMesh(
        BlockSide.coordinates(setup), partition, StreamingMethod.of(Model.of(setup)).ghosts());
  }

  static ThreadPool newPool(long cells, Execution execution) {
    return new ThreadPool(Math.clamp(cells / CELLS_FOR_A_THREAD, 1, execution.threads()));
  }

  private static KernelProvider choose(
      Execution execution, Case setup, long cells, double firstStep) {
    double steps = Math.min((double) setup.maxSteps(), setup.endTime() / firstStep);
    boolean small =
        steps * (double) cells * (setup.grid().dimensions() == 3 ? COST_IN_3D : 1) < SMALL_JOB;
    return switch (execution.kernels()) {
      case SCALAR -> KernelProvider.scalar("as asked");
      case VECTOR -> KernelProvider.fastest();
      case AUTO ->
          small
              ? KernelProvider.scalar("the job would end before vector code is compiled")
              : KernelProvider.fastest();
    };
  }
}
