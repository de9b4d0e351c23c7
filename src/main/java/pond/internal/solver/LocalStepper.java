package pond.internal.solver;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import pond.internal.mesh.ThreadPool;
import pond.internal.method.streaming.Health;
import pond.internal.physics.Domain;
import pond.internal.physics.Peers;
import pond.internal.stream.Failure;
import pond.internal.stream.Scene;
import pond.model.Case;
import pond.model.DivergedException;
import pond.model.Scheme.Streaming;
import pond.model.Variable;

/** Steps the cells that this process holds, and keeps the clock. */
final class LocalStepper implements Stepper {
  /** One sweep can speed up the gas beyond what the next can bear; a shorter step then helps. */
  private static final int MOST_HALVINGS = 6;

  private final Scene scene;
  private final Domain domain;
  private final ThreadPool team;
  private final Peers peers;
  private final Crew crew;
  private final Advance advance;
  private final StepLength length;
  private final Gauges gauges;
  private final StateArrays state;
  private double time;
  private double lastStep;
  private long steps;
  private long fallbackCells;
  private boolean isStepAbandoned;

  LocalStepper(Scene scene, ThreadPool team, Peers peers, boolean profile) {
    this.scene = scene;
    this.team = team;
    this.peers = peers;
    domain = scene.domain();
    crew = new Crew(scene, team, profile);
    advance = new Advance(scene, team, peers, crew);
    length = new StepLength(domain.setup());
    gauges = new Gauges(scene);
    state = new StateArrays(scene);
    scene.solids().requireVisible(peers::max);
    advance.begin();
  }

  @Override
  public void step(double until) {
    if (!(until > time)) {
      throw new IllegalArgumentException("cannot step from t = " + time + " to t = " + until);
    }
    double step = length.towards(until - time, advance.pace());
    for (int halvings = 0; ; halvings++, step /= 2) {
      double next = StepLength.timeAfter(time, step, until);
      if (!(next > time)) {
        throw new DivergedException("at t = " + time + " the step has shrunk to " + step);
      }
      try {
        isStepAbandoned = true;
        fallbackCells += advance.step(lastStep > 0 ? lastStep : step, step, next);
        isStepAbandoned = false;
        time = next;
        lastStep = step;
        steps++;
        return;
      } catch (LostCell lost) {
        boolean isLagrange = setup().scheme().streaming() == Streaming.LAGRANGE;
        if (length.isFixed() || isLagrange || halvings == MOST_HALVINGS) {
          throw new DivergedException(describe(lost.failure(), step));
        }
      }
    }
  }

  private String describe(Failure failure, double step) {
    return String.format(
        Locale.ROOT,
        "the %s stopped being positive and finite in %s, in the step from t = %.6g (CFL number %.3g)",
        failure.health() == Health.BAD_DENSITY ? "density" : "temperature",
        domain.describeCell(failure.i(), failure.j(), failure.k()),
        time,
        step * advance.pace());
  }

  @Override
  public double fullStep() {
    return length.full(advance.pace());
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
    advance.resume(time);
  }

  @Override
  public Case setup() {
    return domain.setup();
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
    requireRow(j, k);
    gauges.readRow(variable, j, k, into);
  }

  @Override
  public void readSolidRow(int j, int k, boolean[] into) {
    requireRow(j, k);
    gauges.readSolidRow(j, k, into);
  }

  @Override
  public Totals totals() {
    return gauges.totals(team);
  }

  @Override
  public double[] obstacleForces() {
    double[] forces = scene.cutFaces().forces();
    if (isStepAbandoned) {
      // The faces hold whatever that step reached, which depends on threads and ranks.
      Arrays.fill(forces, Double.NaN);
    }
    return forces;
  }

  @Override
  public int stateArrays() {
    return state.count();
  }

  @Override
  public void readState(int array, int j, int k, double[] into) {
    state.read(array, j, k, into);
  }

  @Override
  public void writeState(int array, int j, int k, double[] from) {
    state.write(array, j, k, from);
  }

  @Override
  public String kernels() {
    return scene.provider().describe();
  }

  @Override
  public int threads() {
    return team.size();
  }

  @Override
  public int ranks() {
    return peers.count();
  }

  @Override
  public Map<String, Double> profile() {
    return crew.profile();
  }

  @Override
  public void close() {
    team.close();
  }

  private void requireRow(int j, int k) {
    if (!domain.owned().contains(domain.owned().x0(), j, k)) {
      throw new IndexOutOfBoundsException("the grid has no row j = " + j + ", k = " + k);
    }
  }
}
