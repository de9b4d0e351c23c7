package pond.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Block;
import pond.internal.mesh.Mesh;
import pond.internal.mesh.RowPool;
import pond.internal.method.streaming.Health;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.body.Bodies;
import pond.internal.physics.body.BodySurface;
import pond.internal.physics.boundary.BlockSide;
import pond.internal.simd.kernel.KernelProvider;
import pond.model.Case;
import pond.model.DivergedException;
import pond.model.Scheme.Streaming;
import pond.model.SurfaceElement;
import pond.model.Variable;

/**
 * Steps this rank's blocks, and keeps the clock. Its rows are those of its own blocks, but its
 * totals, forces and profile are the whole mesh's, so every rank must ask for those together.
 */
final class MeshStepper implements Stepper {
  /** One sweep can speed up the gas beyond what the next can bear; a shorter step then helps. */
  private static final int MOST_HALVINGS = 6;

  /** A fixed step that starts above this CFL number fails everywhere at once. */
  private static final double HOPELESS_CFL = 4;

  private final Case setup;
  private final @Nullable Hierarchy hierarchy;
  private final @Nullable ResampledFlow coarsest;
  private final Ranks ranks;
  private final ThreadPool threads;
  private final List<BlockState> blocks = new ArrayList<>();
  private final TimeStep timeStep;
  private final StepLength length;
  private final LookAhead lookAhead;
  private final MeshRows rows;
  private final Changes changes;
  private double time;
  private double lastStep;
  private long steps;
  private long fallbackCells;
  private boolean isStepAbandoned;
  private boolean hasStepped;
  private @Nullable HeldLoads held;

  MeshStepper(Case setup, Ranks ranks, ThreadPool threads, boolean profile) {
    this.setup = setup;

    this.ranks = ranks;
    this.threads = threads;

    length = new StepLength(setup);
    lookAhead = new LookAhead(setup, blocks, length, ranks, threads);
    changes = new Changes(setup, blocks);
    rows = new MeshRows(setup, blocks);
    if (setup.refinement().isPresent()) {
      hierarchy = new Hierarchy(this, blocks, rows, ranks, threads, profile);
      timeStep = hierarchy.timeStep();
      coarsest = new ResampledFlow(this, hierarchy, 0);
      return;
    }
    hierarchy = null;
    coarsest = null;
    Mesh mesh = Solver.mesh(setup, ranks.size());
    List<Block> own = mesh.blocksOf(ranks.rank());
    List<Bodies> bodies = Bodies.of(setup, own, ranks, threads);
    own.forEach(
        block ->
            blocks.add(
                new BlockState(setup, block, bodies.get(blocks.size()), new RowPool(), threads)));
    rows.initialise(threads);
    timeStep = new TimeStep(setup, mesh, blocks, ranks, threads, profile);
    timeStep.begin();
  }

  void use(KernelProvider kernels) {
    timeStep.use(kernels);
  }

  @Override
  public void step(double until) {
    if (!(until > time)) {
      throw new IllegalArgumentException("cannot step from t = " + time + " to t = " + until);
    }
    double full = fullStep(until);
    double step = length.towards(until - time, full);
    if (length.isFixed() && !hasStepped && step * timeStep.signalRate() > HOPELESS_CFL) {
      throw new DivergedException(
          String.format(
              Locale.ROOT,
              "time.dt has a CFL number of %.3g at t = %.6g, and no step above 1 is stable; shorten it, or give time.cfl in its place",
              step * timeStep.signalRate(),
              time));
    }
    holdLoads(step, full);
    if (hierarchy != null && hierarchy.regridIfDue(steps, time, fullStep())) {
      step = length.towards(until - time, fullStep(until));
    }

    for (int halvings = 0; ; halvings++, step /= 2) {
      double next = StepLength.timeAfter(time, step, until);
      if (!(next > time)) {
        throw new DivergedException("at t = " + time + " the step has shrunk to " + step);
      }
      try {
        isStepAbandoned = true;
        fallbackCells += timeStep.take(lastStep > 0 ? lastStep : step, step, next);
        isStepAbandoned = false;
        blocks.forEach(BlockState::commitFluxes);
        hasStepped = true;
        time = next;
        lastStep = step;
        steps++;
        if (hierarchy != null) {
          hierarchy.countStep();
        }
        return;
      } catch (FailedCell.Lost lost) {
        boolean isLagrange = setup.scheme().streaming() == Streaming.LAGRANGE;
        if (length.isFixed() || isLagrange || halvings == MOST_HALVINGS) {
          throw new DivergedException(describe(lost, step));
        }
      } finally {
        if (isStepAbandoned) {
          timeStep.workers().forgetFailures();
          blocks.forEach(
              block ->
                  new BodySurface(block.setup(), block.bodies(), block.present().cells())
                      .forgetLoads());
        }
      }
    }
  }

  private double fullStep(double until) {
    return lookAhead.shortened(fullStep(), time, until, timeStep.signalRate());
  }

  private void holdLoads(double step, double full) {
    double until = held == null ? time + HeldLoads.SPAN * full : held.until();
    if (!hasStepped || isStepAbandoned || time + step >= until) {
      held = null;
    } else if (held == null) {
      held = new HeldLoads(until, loads(), surfaces());
    }
  }

  private String describe(FailedCell.Lost lost, double step) {
    FailedCell cell = lost.cell;
    return String.format(
        Locale.ROOT,
        "the %s stopped being positive and finite in %s, in the step from t = %.6g (CFL number %.3g)",
        cell.health() == Health.BAD_DENSITY ? "density" : "temperature",
        BlockSide.coordinates(setup.atLevel(lost.level)).describeCell(cell.i(), cell.j(), cell.k())
            + (hierarchy == null ? "" : " on level " + lost.level),
        time,
        step * timeStep.signalRate());
  }

  @Override
  public double fullStep() {
    return length.full(timeStep.signalRate(), timeStep.forceRate());
  }

  @Override
  public double cflNumber() {
    return fullStep() * timeStep.signalRate();
  }

  @Override
  public Clock clock() {
    return new Clock(time, steps, lastStep, fallbackCells);
  }

  @Override
  public void restore(Clock clock) {
    time = clock.time();
    steps = clock.steps();
    lastStep = clock.lastStep();
    fallbackCells = clock.fallbackCells();
    timeStep.shareMemories();
    timeStep.resume(time, hierarchy == null ? 0 : hierarchy.savedSignalRate());
  }

  @Override
  public Case setup() {
    return setup;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public void readRow(Variable variable, int j, int k, double[] into) {
    if (coarsest == null) {
      rows.read(variable, j, k, into);
    } else {
      coarsest.readRow(variable, j, k, into);
    }
  }

  @Override
  public void readVolumeRow(int j, int k, double[] into) {
    if (coarsest == null) {
      rows.readVolumes(j, k, into);
    } else {
      coarsest.readVolumeRow(j, k, into);
    }
  }

  @Override
  public void readSolidRow(int j, int k, boolean[] into) {
    if (coarsest == null) {
      rows.readSolid(j, k, into);
    } else {
      coarsest.readSolidRow(j, k, into);
    }
  }

  @Override
  public Optional<RefinedFlow> refined() {
    return Optional.ofNullable(hierarchy);
  }

  List<BlockState> blocks() {
    return blocks;
  }

  @Override
  public Totals totals() {
    return CellSums.totals(setup, blocks, ranks, threads);
  }

  @Override
  public Loads loads() {
    return held == null ? Loads.of(setup, blocks, ranks) : held.loads();
  }

  @Override
  public List<List<SurfaceElement>> surfaces() {
    return held == null ? Surfaces.gather(setup, blocks, ranks) : held.surfaces();
  }

  @Override
  public double[] changes() {
    return changes.measure(ranks, threads);
  }

  @Override
  public void addToMeans(double share) {
    blocks.forEach(block -> block.means().add(block, share, threads));
  }

  @Override
  public double[] obstacleForces() {
    List<Loads.Load> loads = loads().surfaces();
    double[] forces = new double[3 * setup.obstacles().size()];
    Arrays.setAll(forces, n -> loads.get(n / 3).force().along(n % 3));
    return forces;
  }

  @Override
  public List<StateArray> stateLayout() {
    return rows.stateLayout();
  }

  @Override
  public void readState(int array, int j, int k, double[] into) {
    rows.copyState(array, j, k, into, true);
  }

  @Override
  public void writeState(int array, int j, int k, double[] from) {
    rows.copyState(array, j, k, from, false);
  }

  @Override
  public String kernels() {
    return timeStep.workers().provider().describe();
  }

  @Override
  public int threads() {
    return threads.size();
  }

  @Override
  public int ranks() {
    return ranks.size();
  }

  @Override
  public Map<String, Double> profile() {
    return timeStep.workers().profile();
  }

  @Override
  public void close() {
    threads.close();
  }
}
