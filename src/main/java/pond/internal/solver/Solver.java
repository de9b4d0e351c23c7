package pond.internal.solver;

import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.ThreadPool;
import pond.internal.physics.BodyForce;
import pond.internal.physics.Domain;
import pond.internal.physics.Edges;
import pond.internal.physics.Peers;
import pond.internal.physics.Solids;
import pond.internal.physics.Start;
import pond.internal.physics.Start.Extremes;
import pond.internal.simd.kernel.KernelProvider;
import pond.internal.stream.Scene;
import pond.model.Case;
import pond.model.Execution;
import pond.model.InvalidCaseException;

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
    return start(setup, execution, profile, Peers.alone(setup.grid()));
  }

  /** A stepper that holds one process's cells, and whose totals, forces and rows are theirs. */
  public static Stepper start(Case setup, Execution execution, boolean profile, Peers peers) {
    Domain domain = new Domain(setup, peers.owned());
    ThreadPool team = newTeam(domain, execution);
    try {
      Scene scene = new Scene(domain, team, KernelProvider.scalar("starting"));
      LocalStepper stepper = new LocalStepper(scene, team, peers, profile);
      scene.use(choose(execution, domain, stepper.fullStep()));
      return stepper;
    } catch (RuntimeException | Error failure) {
      team.close();
      throw failure;
    }
  }

  /** Makes every check that {@link #start} would, without holding the cells. */
  public static Outlook check(Case setup) {
    Domain domain = new Domain(setup, Box.of(setup.grid()));
    try (ThreadPool team = newTeam(domain, Execution.defaults())) {
      Solids solids = new Solids(domain, team);
      solids.requireVisible(mine -> mine);
      Extremes fastest = new Start(domain, solids).survey(team);
      fastest = fastest.with(new Edges(domain).fastestInflow());
      new BodyForce(domain, solids).evaluateAt(0, team);
      return new Outlook(new StepLength(setup).full(fastest.pace()), fastest.mach());
    }
  }

  /** The memory that the whole grid takes. */
  public static long bytesNeeded(Case setup) {
    return bytesNeeded(setup, Box.of(setup.grid()));
  }

  /** The memory that a part of the grid takes. */
  public static long bytesNeeded(Case setup, Box owned) {
    Domain domain = new Domain(setup, owned);
    Box box = domain.extended();
    int forces = BodyForce.components(domain);
    long force = forces == 0 ? 0 : CellArray.bytes(box, forces);
    return 2 * CellArray.bytes(box, domain.cells().stored())
        + (BodyForce.isSteady(domain) ? force : 2 * force)
        + (setup.obstacles().isEmpty() ? 0 : box.cells());
  }

  private static ThreadPool newTeam(Domain domain, Execution execution) {
    return new ThreadPool(
        Math.clamp(domain.owned().cells() / CELLS_FOR_A_THREAD, 1, execution.threads()));
  }

  private static KernelProvider choose(Execution execution, Domain domain, double firstStep) {
    Case setup = domain.setup();
    double steps = Math.min((double) setup.maxSteps(), setup.endTime() / firstStep);
    double updates = steps * (double) domain.owned().cells();
    boolean small = updates * (domain.axes() == 3 ? COST_IN_3D : 1) < SMALL_JOB;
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
