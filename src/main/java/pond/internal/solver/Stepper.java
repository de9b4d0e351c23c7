package pond.internal.solver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import pond.model.Case;
import pond.model.DivergedException;
import pond.model.Flow;
import pond.model.SurfaceElement;

/** A flow that can be advanced, measured, saved and restored, wherever its cells are held. */
public interface Stepper extends Flow, AutoCloseable {
  /**
   * Takes one step towards a time. Steps shorten evenly so that one of them lands on it exactly.
   *
   * @throws DivergedException leaving the state as it was before the step
   */
  void step(double until);

  /** The length of a step that is not shortened, in the present state. */
  double fullStep();

  /** The CFL number of that step. */
  double cflNumber();

  /**
   * The blocks, if the case is refined. The rows of this flow are then means over the grid's own
   * cells.
   */
  default Optional<RefinedFlow> refined() {
    return Optional.empty();
  }

  /** A live view of the flow on the whole grid of a level. */
  default Flow atLevel(int level) {
    Case there = setup().atLevel(level);
    return there.equals(setup()) ? this : new ResampledFlow(this, refined().orElseThrow(), level);
  }

  /** The cells that a step now updates. */
  default long cells() {
    return refined().map(flow -> flow.mesh().cells()).orElseGet(setup().grid()::cellCount);
  }

  /** Their sum over all steps so far. */
  default long cellUpdates() {
    return refined().map(RefinedFlow::cellUpdates).orElseGet(() -> cells() * steps());
  }

  /** The time, and what goes with it. */
  Clock clock();

  /** Sums over the grid. This reads every cell, and costs a good part of a step. */
  Totals totals();

  /** The mean force on the obstacles over the latest step: x, y and z for each in turn. */
  double[] obstacleForces();

  /** The sums over each surface's elements, and the mass flow through each open side. */
  Loads loads();

  /** The elements of each of the {@link Surfaces}, in an order that no thread or rank changes. */
  List<List<SurfaceElement>> surfaces();

  /**
   * The root mean square over the fluid cells of the change since the last call, in mass, momentum,
   * energy and each tracer. Only for a case that may stop when steady.
   */
  double[] changes();

  /** Mixes the present state into the time means, with a share of their whole weight. */
  void addToMeans(double share);

  /** The arrays that, with the clock, make up all stepping state, in the order of their numbers. */
  List<StateArray> stateLayout();

  /** How many those are. */
  default int stateArrays() {
    return stateLayout().size();
  }

  /** Copies row {@code (0.., j, k)} of a state array out. */
  void readState(int array, int j, int k, double[] into);

  @Override
  default void readTracerRow(String name, int j, int k, double[] into) {
    if (refined().isPresent()) {
      atLevel(0).readTracerRow(name, j, k, into);
      return;
    }
    String wanted = StateArray.TRACER + name;
    List<StateArray> arrays = stateLayout();
    for (int array = 0; array < arrays.size(); array++) {
      if (arrays.get(array).name().equals(wanted)) {
        readState(array, j, k, into);
        return;
      }
    }
    Flow.super.readTracerRow(name, j, k, into);
  }

  /** Copies a row of a state array in. Call {@link #restore} after the last one. */
  void writeState(int array, int j, int k, double[] from);

  /** Goes on from the rows that were written, at this time. */
  void restore(Clock clock);

  /** The kernels in use, starting with "vector" or "scalar", and why they were chosen. */
  String kernels();

  /** The number of threads that step, in each process. */
  int threads();

  /** The number of processes that share the grid. */
  int ranks();

  /** Thread seconds by phase of the step, in the step's order; empty unless profiling is on. */
  Map<String, Double> profile();

  @Override
  void close();
}
