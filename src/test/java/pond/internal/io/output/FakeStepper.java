package pond.internal.io.output;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pond.internal.mesh.Box;
import pond.internal.solver.Clock;
import pond.internal.solver.Loads;
import pond.internal.solver.StateArray;
import pond.internal.solver.Stepper;
import pond.internal.solver.Surfaces;
import pond.internal.solver.Totals;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.DivergedException;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.State;
import pond.model.SurfaceElement;
import pond.model.Variable;
import pond.model.Vector3;

/**
 * A stepper without physics. Its fields start linear in space, so that tests know every value, and
 * each step mixes in the clock, so that any slip in a resumed run changes the bits.
 */
public final class FakeStepper implements Stepper {
  public static final double STEP = 1.0 / 128;
  private static final int ARRAYS = 2;

  private final Case setup;
  private final Grid grid;
  private final double[][][] state;
  private Clock clock = new Clock(0, 0, 0, 0);
  private long divergesAfter = Long.MAX_VALUE;
  private Map<String, Double> profile = Map.of();

  /** Starts a case's grid at {@link #initial}. */
  public FakeStepper(Case setup) {
    this.setup = setup;
    grid = setup.grid();
    state = new double[ARRAYS][grid.cells(1) * grid.cells(2)][grid.cells(0)];
  }

  /** A case on cells of width 0.5, 0.25 and 2 from the corner (1, -1, 0), until time 1. */
  public static Case.Builder box(int... cells) {
    return box(Gas.ideal(1.4), cells);
  }

  /** The same, with another gas. */
  public static Case.Builder box(Gas gas, int... cells) {
    double[] lower = Arrays.copyOf(new double[] {1, -1, 0}, cells.length);
    double[] widths = {0.5, 0.25, 2};
    double[] upper = new double[cells.length];
    Arrays.setAll(upper, axis -> lower[axis] + cells[axis] * widths[axis]);
    return Case.builder(Grid.of(cells, lower, upper), gas)
        .initial(State.empty().with(Variable.RHO, 1).with(Variable.P, 1))
        .boundaries(Boundary.outflow())
        .endTime(1);
  }

  /** A variable's value at time zero. */
  public static double initial(Variable variable, double x, double y, double z) {
    return 100 * (1 + "rho ux uy uz p T".indexOf(variable.key())) + x + 3 * y + 7 * z;
  }

  /** Makes the step after this one diverge. */
  public FakeStepper divergingAfter(long steps) {
    divergesAfter = steps;
    return this;
  }

  /** Turns profiling on. */
  public FakeStepper profiled(Map<String, Double> phases) {
    profile = phases;
    return this;
  }

  @Override
  public void step(double until) {
    if (steps() >= divergesAfter) {
      throw new DivergedException("density is negative in cell 3");
    }
    boolean lands = until - time() <= STEP;
    double dt = lands ? until - time() : STEP;
    for (int row = 0; row < state[0].length; row++) {
      for (int i = 0; i < grid.cells(0); i++) {
        state[0][row][i] += dt * state[1][row][i];
        state[1][row][i] = Math.abs(state[1][row][i] - 0.1 * (i + row)) + clock.lastStep();
      }
    }
    clock = new Clock(lands ? until : time() + dt, steps() + 1, dt, clock.fallbackCells() + 2);
  }

  @Override
  public void readRow(Variable variable, int j, int k, double[] into) {
    readState(0, j, k, into);
    for (int i = 0; i < grid.cells(0); i++) {
      into[i] += initial(variable, grid.centre(0, i), grid.centre(1, j), grid.centre(2, k));
    }
  }

  @Override
  public void readSolidRow(int j, int k, boolean[] into) {
    for (int i = 0; i < grid.cells(0); i++) {
      double x = grid.centre(0, i);
      into[i] =
          setup.obstacles().stream()
              .anyMatch(body -> body.inside().contains(x, grid.centre(1, j), grid.centre(2, k)));
    }
  }

  @Override
  public void readState(int array, int j, int k, double[] into) {
    System.arraycopy(state[array][j + k * grid.cells(1)], 0, into, 0, grid.cells(0));
  }

  @Override
  public void writeState(int array, int j, int k, double[] from) {
    System.arraycopy(from, 0, state[array][j + k * grid.cells(1)], 0, grid.cells(0));
  }

  @Override
  public Totals totals() {
    return new Totals(1 + time(), 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14);
  }

  @Override
  public Loads loads() {
    Vector3 force = new Vector3(30, 31, 32);
    Loads.Load load =
        new Loads.Load(force, new Vector3(0, 0, 8), new Vector3(1, 2, 0), Vector3.ZERO, 33);
    return new Loads(
        Collections.nCopies(Surfaces.names(setup).size(), load),
        Surfaces.openSides(setup).stream().map(side -> 40.0 + side.ordinal()).toList());
  }

  @Override
  public List<List<SurfaceElement>> surfaces() {
    return Collections.nCopies(Surfaces.names(setup).size(), List.of());
  }

  @Override
  public double[] changes() {
    return new double[3];
  }

  @Override
  public void addToMeans(double share) {
    throw new UnsupportedOperationException();
  }

  @Override
  public double[] obstacleForces() {
    double[] forces = new double[3 * setup.obstacles().size()];
    Arrays.setAll(forces, index -> 20 + index);
    return forces;
  }

  @Override
  public void restore(Clock restored) {
    clock = restored;
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public Case setup() {
    return setup;
  }

  @Override
  public double time() {
    return clock.time();
  }

  @Override
  public long steps() {
    return clock.steps();
  }

  @Override
  public double fullStep() {
    return STEP;
  }

  @Override
  public double cflNumber() {
    return 0.5;
  }

  @Override
  public List<StateArray> stateLayout() {
    return IntStream.range(0, ARRAYS)
        .mapToObj(n -> new StateArray("array" + n, Box.of(grid), false))
        .toList();
  }

  @Override
  public String kernels() {
    return "scalar (fake)";
  }

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public int ranks() {
    return 1;
  }

  @Override
  public Map<String, Double> profile() {
    return profile;
  }

  @Override
  public void close() {}
}
