package pond.internal.solver.mpi;

import static java.lang.Double.doubleToLongBits;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Partition;
import pond.internal.parallel.Ranks;
import pond.internal.solver.Clock;
import pond.internal.solver.Loads;
import pond.internal.solver.RefinedFlow;
import pond.internal.solver.StateArray;
import pond.internal.solver.Stepper;
import pond.internal.solver.Totals;
import pond.model.Case;
import pond.model.Flow;
import pond.model.SurfaceElement;
import pond.model.Variable;

/** The whole grid, as rank 0 sees it: its own blocks, and a {@link Follower} for every other. */
final class Leader implements Stepper {
  private final Ranks ranks;
  private final Stepper stepper;
  private final RowFetcher fetcher;
  private final RowSender sender;
  private final @Nullable Flow coarsest;

  Leader(Ranks ranks, Partition partition, Stepper stepper) {
    this.ranks = ranks;
    this.stepper = stepper;
    fetcher = new RowFetcher(ranks, partition, new RowReader(stepper, partition.cellsOf(0)));
    sender = new RowSender(ranks, partition, stepper);
    coarsest = stepper.refined().isPresent() ? atLevel(0) : null;
  }

  @Override
  public void step(double until) {
    fetcher.forget();
    Order.STEP.give(ranks, doubleToLongBits(until));
    stepper.step(until);
  }

  @Override
  public void restore(Clock clock) {
    fetcher.forget();
    sender.flush();
    Order.RESTORE.give(
        ranks,
        doubleToLongBits(clock.time()),
        clock.steps(),
        doubleToLongBits(clock.lastStep()),
        clock.fallbackCells());
    stepper.restore(clock);
  }

  @Override
  public Totals totals() {
    Order.TOTALS.give(ranks, 0);
    return stepper.totals();
  }

  @Override
  public double[] obstacleForces() {
    Order.FORCES.give(ranks, 0);
    return stepper.obstacleForces();
  }

  @Override
  public Loads loads() {
    Order.LOADS.give(ranks, 0);
    return stepper.loads();
  }

  @Override
  public List<List<SurfaceElement>> surfaces() {
    Order.SURFACES.give(ranks, 0);
    return stepper.surfaces();
  }

  @Override
  public double[] changes() {
    Order.CHANGES.give(ranks, 0);
    return stepper.changes();
  }

  @Override
  public void addToMeans(double share) {
    fetcher.forget();
    Order.ADD_TO_MEANS.give(ranks, doubleToLongBits(share));
    stepper.addToMeans(share);
  }

  @Override
  public Map<String, Double> profile() {
    Order.PROFILE.give(ranks, 0);
    return stepper.profile();
  }

  @Override
  public void readRow(Variable variable, int j, int k, double[] into) {
    if (coarsest == null) {
      fetcher.read(RowReader.of(variable), j, k, into);
    } else {
      coarsest.readRow(variable, j, k, into);
    }
  }

  @Override
  public void readVolumeRow(int j, int k, double[] into) {
    if (coarsest == null) {
      fetcher.read(RowReader.VOLUME, j, k, into);
    } else {
      coarsest.readVolumeRow(j, k, into);
    }
  }

  @Override
  public void readSolidRow(int j, int k, boolean[] into) {
    if (coarsest != null) {
      coarsest.readSolidRow(j, k, into);
      return;
    }
    double[] marks = new double[setup().grid().cells(0)];
    fetcher.read(RowReader.SOLID, j, k, marks);
    for (int i = 0; i < marks.length; i++) {
      into[i] = marks[i] != 0;
    }
  }

  @Override
  public void readState(int array, int j, int k, double[] into) {
    fetcher.read(RowReader.ofState(array), j, k, into);
  }

  @Override
  public void writeState(int array, int j, int k, double[] from) {
    sender.write(array, j, k, from);
  }

  @Override
  public Optional<RefinedFlow> refined() {
    return stepper.refined().map(own -> new LedBlocks(ranks, own));
  }

  @Override
  public Case setup() {
    return stepper.setup();
  }

  @Override
  public double time() {
    return stepper.time();
  }

  @Override
  public long steps() {
    return stepper.steps();
  }

  @Override
  public double fullStep() {
    return stepper.fullStep();
  }

  @Override
  public double cflNumber() {
    return stepper.cflNumber();
  }

  @Override
  public Clock clock() {
    return stepper.clock();
  }

  @Override
  public List<StateArray> stateLayout() {
    return stepper.stateLayout();
  }

  @Override
  public String kernels() {
    return stepper.kernels();
  }

  @Override
  public int threads() {
    return stepper.threads();
  }

  @Override
  public int ranks() {
    return ranks.size();
  }

  @Override
  public void close() {
    stepper.close();
  }
}
