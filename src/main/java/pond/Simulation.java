package pond;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.DivergedException;
import pond.model.Execution;
import pond.model.Flow;
import pond.model.InvalidCaseException;

/** A case in motion. Use it from one thread at a time, and close it to free its own threads. */
public final class Simulation implements AutoCloseable {
  private final Stepper stepper;
  private final List<Observer> observers = new CopyOnWriteArrayList<>();
  private boolean closed;

  private Simulation(Stepper stepper) {
    this.stepper = stepper;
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
   * Steps until the case's end time, or its limit on steps.
   *
   * @throws DivergedException leaving the last good state
   */
  public void run() {
    Case setup = stepper.setup();
    while (stepper.time() < setup.endTime() && stepper.steps() < setup.maxSteps()) {
      stepTowards(setup.endTime());
    }
  }

  @Override
  public void close() {
    closed = true;
    stepper.close();
  }

  private void stepTowards(double time) {
    if (closed) {
      throw new IllegalStateException("the simulation is closed");
    }
    stepper.step(time);
    for (int n = 0; n < observers.size(); n++) {
      observers.get(n).afterStep(stepper);
    }
  }
}
