package pond;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import pond.internal.solver.CellRows;
import pond.internal.solver.Covariance;
import pond.internal.solver.DerivedRows;
import pond.internal.solver.MeanFlow;
import pond.internal.solver.RefinedFlow;
import pond.internal.solver.Residual;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.internal.solver.Surfaces;
import pond.model.Case;
import pond.model.DerivedField;
import pond.model.DivergedException;
import pond.model.Execution;
import pond.model.Flow;
import pond.model.InvalidCaseException;
import pond.model.SurfaceElement;
import pond.model.Variable;

/** A case in motion. Use it from one thread at a time, and close it to free its own threads. */
public final class Simulation implements AutoCloseable {
  private final Stepper stepper;
  private final List<Observer> observers = new CopyOnWriteArrayList<>();
  private final Residual residual;
  private final MeanFlow mean;
  private boolean closed;

  private Simulation(Stepper stepper) {
    this.stepper = stepper;
    residual = new Residual(stepper, Map.of());
    mean = new MeanFlow(stepper, Map.of());
  }

  /**
   * A case at time zero, to be run on all cores with the fastest kernels.
   *
   * @throws InvalidCaseException if a given value makes no sense somewhere
   */
  public static Simulation of(Case setup) {
    return of(setup, Execution.defaults());
  }

  /**
   * A case at time zero.
   *
   * @throws InvalidCaseException if a given value makes no sense somewhere
   */
  public static Simulation of(Case setup, Execution execution) {
    return new Simulation(Solver.start(setup, execution, false));
  }

  /** Adds an observer, which sees every later step. */
  public void addObserver(Observer observer) {
    observers.add(observer);
  }

  /** A live view of the present state. It stays readable after {@link #close}. */
  public Flow flow() {
    return stepper;
  }

  /**
   * A live view on the whole grid of a level of {@link Case#refinement}, holding what the mesh
   * holds. {@link #flow()} is that of level 0.
   */
  public Flow flow(int level) {
    return stepper.atLevel(level);
  }

  /** The number of cells that a step now updates. */
  public long cells() {
    return stepper.cells();
  }

  /** Where the mesh has fallen short of the case's refinement so far, as for lack of memory. */
  public List<String> warnings() {
    return List.copyOf(stepper.refined().map(RefinedFlow::warnings).orElse(List.of()));
  }

  /** A copy of a derived field, laid out as {@link Flow#values}; if it is a vector, its length. */
  public double[] values(DerivedField field) {
    DerivedRows rows = new DerivedRows(stepper);
    return collect((j, k, row) -> rows.read(field, j, k, row));
  }

  /** Likewise one of its {@link DerivedField#components}. */
  public double[] values(DerivedField field, int component) {
    DerivedRows rows = new DerivedRows(stepper);
    return collect((j, k, row) -> rows.read(field, component, j, k, row));
  }

  /**
   * What the gas gave an obstacle, or the walls of a side, in the latest step.
   *
   * @param name the obstacle's name, or the side's {@link Side#key}
   */
  public List<SurfaceElement> surface(String name) {
    List<String> names = Surfaces.names(stepper.setup());
    if (!names.contains(name)) {
      throw new IllegalArgumentException("no surface is named " + name + "; the case has " + names);
    }
    return stepper.surfaces().get(names.indexOf(name));
  }

  /** Whether the case has a {@link Case#steady} limit, and the residual has fallen to it. */
  public boolean isSteady() {
    return residual.isSteady();
  }

  /**
   * A live view of the time means since {@link Case#averageFrom}.
   *
   * @throws IllegalStateException if no step has been averaged
   */
  public Flow mean() {
    return requireMeans();
  }

  /**
   * A copy of a covariance over the same time: of a variable with itself, or of a velocity with any
   * but the pressure.
   *
   * @throws IllegalStateException if no step has been averaged
   */
  public double[] covariance(Variable first, Variable second) {
    MeanFlow means = requireMeans();
    Covariance pair =
        first.compareTo(second) < 0
            ? new Covariance(first.key(), second.key())
            : new Covariance(second.key(), first.key());
    if (!Covariance.all(stepper.setup()).contains(pair)) {
      throw new IllegalArgumentException("the covariance " + pair.key() + " is not kept");
    }
    return collect((j, k, row) -> means.readRow(pair, j, k, row));
  }

  /**
   * Takes one step. Steps land on the case's end time exactly, and may go on past it.
   *
   * @throws DivergedException leaving the state as it was
   */
  public void step() {
    double end = stepper.setup().endTime();
    stepTowards(stepper.time() < end ? end : Double.POSITIVE_INFINITY);
  }

  /**
   * Steps until the time is exactly this one, whatever the case's end and limit on steps.
   *
   * @throws DivergedException leaving the last good state
   */
  public void advanceTo(double time) {
    if (!(time >= stepper.time() && Double.isFinite(time))) {
      throw new IllegalArgumentException(
          "cannot advance from t = " + stepper.time() + " to t = " + time);
    }
    while (stepper.time() < time) {
      stepTowards(time);
    }
  }

  /**
   * Steps until the case's end time or its limit on steps, or until the flow {@link #isSteady}.
   *
   * @throws DivergedException leaving the last good state
   */
  public void run() {
    Case setup = stepper.setup();
    while (stepper.time() < setup.endTime() && stepper.steps() < setup.maxSteps() && !isSteady()) {
      stepTowards(setup.endTime());
    }
  }

  @Override
  public void close() {
    closed = true;
    stepper.close();
  }

  private MeanFlow requireMeans() {
    if (!mean.exists()) {
      throw new IllegalStateException("no step has been averaged; see Case.Builder.averageFrom");
    }
    return mean;
  }

  private double[] collect(CellRows rows) {
    return rows.all(stepper.setup().grid());
  }

  private void stepTowards(double time) {
    if (closed) {
      throw new IllegalStateException("the simulation is closed");
    }
    stepper.step(time);
    residual.afterStep();
    mean.afterStep();
    for (int n = 0; n < observers.size(); n++) {
      observers.get(n).afterStep(stepper);
    }
  }
}
