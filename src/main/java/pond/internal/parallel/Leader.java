package pond.internal.parallel;

import static java.lang.Double.doubleToLongBits;

import java.util.Map;
import pond.internal.solver.Clock;
import pond.internal.solver.Stepper;
import pond.internal.solver.Totals;
import pond.model.Case;
import pond.model.Variable;

/** The whole grid, as rank 0 sees it: its own block, and a {@link Follower} for every other. */
final class Leader implements Stepper {
  private final RollCall ranks;
  private final Stepper block;
  private final Sums sums;
  private final RowFetcher fetcher;
  private final RowSender sender;

  Leader(RollCall ranks, Blocks blocks, Stepper block) {
    this.ranks = ranks;
    this.block = block;
    sums = new Sums(ranks, block);
    fetcher = new RowFetcher(ranks, blocks, new Channels(block, blocks.of(0)));
    sender = new RowSender(ranks, blocks, block);
  }

  @Override
  public void step(double until) {
    fetcher.forget();
    ranks.give(Order.STEP, doubleToLongBits(until));
    block.step(until);
  }

  @Override
  public void restore(Clock clock) {
    fetcher.forget();
    sender.flush();
    ranks.give(
        Order.RESTORE,
        doubleToLongBits(clock.time()),
        clock.steps(),
        doubleToLongBits(clock.lastStep()),
        clock.fallbackCells());
    block.restore(clock);
  }

  @Override
  public Totals totals() {
    ranks.give(Order.TOTALS, 0);
    return sums.totals();
  }

  @Override
  public double[] obstacleForces() {
    ranks.give(Order.FORCES, 0);
    return sums.obstacleForces();
  }

  @Override
  public Map<String, Double> profile() {
    ranks.give(Order.PROFILE, 0);
    return sums.profile();
  }

  @Override
  public void readRow(Variable variable, int j, int k, double[] into) {
    fetcher.read(Channels.of(variable), j, k, into);
  }

  @Override
  public void readSolidRow(int j, int k, boolean[] into) {
    double[] marks = new double[setup().grid().cells(0)];
    fetcher.read(Channels.SOLID, j, k, marks);
    for (int i = 0; i < marks.length; i++) {
      into[i] = marks[i] != 0;
    }
  }

  @Override
  public void readState(int array, int j, int k, double[] into) {
    fetcher.read(Channels.ofState(array), j, k, into);
  }

  @Override
  public void writeState(int array, int j, int k, double[] from) {
    sender.write(array, j, k, from);
  }

  @Override
  public Case setup() {
    return block.setup();
  }

  @Override
  public double time() {
    return block.time();
  }

  @Override
  public long steps() {
    return block.steps();
  }

  @Override
  public double fullStep() {
    return block.fullStep();
  }

  @Override
  public Clock clock() {
    return block.clock();
  }

  @Override
  public int stateArrays() {
    return block.stateArrays();
  }

  @Override
  public String kernels() {
    return block.kernels();
  }

  @Override
  public int threads() {
    return block.threads();
  }

  @Override
  public int ranks() {
    return ranks.size();
  }

  @Override
  public void close() {
    block.close();
  }
}
