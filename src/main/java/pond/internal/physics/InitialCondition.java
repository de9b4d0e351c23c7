package pond.internal.physics;

import java.util.Arrays;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.Coordinates;
import pond.internal.method.kinetics.Primitives;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.body.Bodies;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.InvalidCaseException;

/** The state at time zero. */
public final class InitialCondition {
  /** Takes the state of one cell, on the thread with this number. */
  public interface Sink {
    void accept(int thread, int i, int j, int k, Primitives state);
  }

  private final Gas gas;
  private final GivenState given;

  public InitialCondition(Case setup) {
    gas = setup.gas();
    given = new GivenState(setup, setup.initial(), "initial");
  }

  /** Evaluates and checks each of a block's own cells. */
  public void evaluate(Block block, Bodies bodies, ThreadPool threads, Sink sink) {
    Box box = block.cells();
    Grid grid = block.coordinates().grid();
    threads.run(
        box.rows(),
        (thread, row) -> {
          int j = box.rowJ(row);
          int k = box.rowK(row);
          double[] point = {0, grid.centre(1, j), grid.centre(2, k)};
          Primitives state = new Primitives();
          for (int i = box.x0(); i < box.x1(); i++) {
            point[0] = grid.centre(0, i);
            evaluate(grid, point, bodies.isSolid(i, j, k), state);
            sink.accept(thread, i, j, k, state);
          }
        });
  }

  /** The fault of a viscosity formula, at a place; the temperature is in the user's units. */
  public static InvalidCaseException badViscosity(
      double viscosity, double temperature, String place) {
    return new InvalidCaseException(
        "gas.viscosity",
        "must be zero or positive, but is " + viscosity + " for T = " + temperature + ", " + place);
  }

  private void evaluate(Grid grid, double[] point, boolean solid, Primitives state) {
    try {
      given.state(point, 0, state);
      double temperature = state.temperature() / gas.gasConstant();
      double viscosity = gas.viscosity(temperature);
      if (!(viscosity >= 0 && Double.isFinite(viscosity))) {
        throw badViscosity(viscosity, temperature, "at " + Coordinates.describe(grid, point));
      }
    } catch (InvalidCaseException fault) {
      if (!solid) {
        throw fault;
      }
      // A formula need not make sense inside a body, such as a potential flow at its centre.
      state.density = 1;
      state.pressure = 1;
    }
    if (solid) {
      Arrays.fill(state.velocity, 0);
    }
  }
}
