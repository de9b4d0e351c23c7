package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.body.Bodies;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Execution.Kernels;
import pond.model.Grid;

/** Starts and advances steppers, and reads and writes their whole state. */
public final class Steps {
  public static final Execution SCALAR = Execution.defaults().withThreads(1).with(Kernels.SCALAR);

  private Steps() {}

  public static Stepper start(Case setup) {
    return Solver.start(setup, SCALAR, false);
  }

  public static Stepper after(int steps, Case setup) {
    return after(steps, setup, SCALAR);
  }

  public static Stepper after(int steps, Case setup, Execution execution) {
    Stepper stepper = Solver.start(setup, execution, false);
    take(steps, stepper);
    return stepper;
  }

  public static void take(int steps, Stepper stepper) {
    for (int step = 0; step < steps; step++) {
      stepper.step(stepper.setup().endTime());
    }
  }

  /** By slot, then by cell with x running fastest. */
  public static double[][] state(Stepper stepper) {
    Grid grid = stepper.setup().grid();
    double[][] state = new double[stepper.stateArrays()][(int) grid.cellCount()];
    double[] row = new double[grid.cells(0)];
    for (int slot = 0; slot < state.length; slot++) {
      for (int r = 0; r < grid.cells(1) * grid.cells(2); r++) {
        stepper.readState(slot, r % grid.cells(1), r / grid.cells(1), row);
        System.arraycopy(row, 0, state[slot], r * row.length, row.length);
      }
    }
    return state;
  }

  public static void restore(Stepper stepper, double[][] state, Clock clock) {
    Grid grid = stepper.setup().grid();
    double[] row = new double[grid.cells(0)];
    for (int slot = 0; slot < state.length; slot++) {
      for (int r = 0; r < grid.cells(1) * grid.cells(2); r++) {
        System.arraycopy(state[slot], r * row.length, row, 0, row.length);
        stepper.writeState(slot, r % grid.cells(1), r / grid.cells(1), row);
      }
    }
    stepper.restore(clock);
  }

  public static void assertSameBits(Stepper expected, Stepper actual) {
    String what = actual.setup().grid() + " cells, " + actual.threads() + " threads";
    assertArrayEquals(state(expected), state(actual), what);
    assertEquals(expected.clock(), actual.clock(), what);
    assertEquals(expected.totals(), actual.totals(), what);
    assertEquals(expected.loads(), actual.loads(), what);
    assertEquals(expected.surfaces(), actual.surfaces(), what);
    assertArrayEquals(expected.obstacleForces(), actual.obstacleForces(), what);
  }

  /** The bodies of a case that is one block, with their fitted cells. */
  public static Bodies bodies(Case setup) {
    try (ThreadPool threads = Solver.newPool(1, SCALAR)) {
      return Bodies.of(setup, Solver.mesh(setup, 1).blocksOf(0), Ranks.alone(), threads).getFirst();
    }
  }
}
