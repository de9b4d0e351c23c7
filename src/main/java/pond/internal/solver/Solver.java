package pond.internal.solver;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.Mesh;
import pond.internal.mesh.Partition;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.BodyForce;
import pond.internal.physics.InitialCondition;
import pond.internal.physics.SpongeLayers;
import pond.internal.physics.body.Bodies;
import pond.internal.physics.boundary.BlockSide;
import pond.internal.simd.kernel.KernelProvider;
import pond.model.Case;
import pond.model.Execution;

/** Turns a case into a stepper, or says what that would take. */
public final class Solver {
  /** A thread with fewer cells than this spends its time waiting for the others. */
  private static final int CELLS_FOR_A_THREAD = 2048;

  /** The scalar twin does this many 2-D updates before the JIT is done with the vector one. */
  private static final double SMALL_JOB = 1e7;

  /** A cell of a 3-D grid costs about as much as this many of a 2-D one. */
  private static final int COST_IN_3D = 5;

  /**
   * A case at its start.
   *
   * @param step the length of the first full step
   * @param mach the largest Mach number, inflows included
   */
  public record Outlook(double step, double mach) {}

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
    Mesh mesh = mesh(setup, ranks.size());
    long cells =
        mesh.blocksOf(ranks.rank()).stream().mapToLong(block -> block.cells().cells()).sum();
    ThreadPool threads = newPool(cells, execution);
    try {
      MeshStepper stepper = new MeshStepper(setup, mesh, ranks, threads, profile);
      stepper.use(choose(execution, setup, cells, stepper.fullStep()));
      return stepper;
    } catch (RuntimeException | Error failure) {
      threads.close();
      throw failure;
    }
  }

  /** Makes every check that {@link #start} would, without holding the cells. */
  public static Outlook check(Case setup) {
    EquationOfState gas = new EquationOfState(Model.of(setup), setup.gas().gamma());
    try (ThreadPool threads = newPool(setup.grid().cellCount(), Execution.defaults())) {
      // Far apart, so that threads do not share a cache line.
      double[][] most = new double[threads.size()][32];
      ObjIntConsumer<Primitives> note =
          (state, thread) -> {
            most[thread][0] = Math.max(most[thread][0], gas.signalRate(state, setup.grid()));
            most[thread][1] = Math.max(most[thread][1], state.mach(gas.gamma()));
          };
      double[] counts = new double[setup.obstacles().size() + 1];
      for (Block block : mesh(setup, 1).blocksOf(0)) {
        Bodies bodies = new Bodies(setup, block, threads);
        bodies.countCells(counts);
        new InitialCondition(setup)
            .evaluate(
                block,
                bodies,
                threads,
                (thread, i, j, k, state) -> {
                  if (!bodies.isSolid(i, j, k)) {
                    note.accept(state, thread);
                  }
                });
        BlockSide.of(setup, block, bodies, 1)
            .forEach(side -> side.forEachGivenState(state -> note.accept(state, 0)));
        new BodyForce(setup, block, bodies).evaluateAt(0, threads);
        new SpongeLayers(setup, block, bodies).evaluateAt(0, threads);
      }
      Bodies.requireVisible(setup, counts);
      return new Outlook(
          new StepLength(setup)
              .full(Arrays.stream(most).mapToDouble(part -> part[0]).max().orElseThrow()),
          Arrays.stream(most).mapToDouble(part -> part[1]).max().orElseThrow());
    }
  }

  /** The memory that the whole grid takes. */
  public static long bytesNeeded(Case setup) {
    return bytesNeeded(setup, 0, 1);
  }

  /** The memory that one of several ranks' blocks take. */
  public static long bytesNeeded(Case setup, int rank, int ranks) {
    return mesh(setup, ranks).blocksOf(rank).stream()
        .mapToLong(block -> BlockState.bytes(setup, block))
        .sum();
  }

  private static Mesh mesh(Case setup, int ranks) {
    Partition partition = Partition.best(Box.of(setup.grid()), ranks).orElseThrow();
    return new Mesh(
        BlockSide.coordinates(setup), partition, StreamingMethod.of(Model.of(setup)).ghosts());
  }

  private static ThreadPool newPool(long cells, Execution execution) {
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
