package pond.internal.solver;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import pond.model.Field;
import pond.model.Grid;
import pond.model.State;
import pond.model.Variable;

/** Random states of density, velocity and temperature; a seed and a place fix every value. */
public final class Seeded {
  private Seeded() {}

  /** Long waves on a stream, so weak that the limiter acts only in part. */
  public static State smooth(Grid grid, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    State state = State.empty();
    for (Variable variable : new Variable[] {Variable.RHO, Variable.T}) {
      state = state.with(variable, wave(grid, random.nextDouble(0.8, 1.2), random.nextDouble(7)));
    }
    for (int axis = 0; axis < components(grid); axis++) {
      Field speed = wave(grid, random.nextDouble(-1.5, 1.5), random.nextDouble(7));
      state = state.with(Variable.velocity(axis), speed);
    }
    return state;
  }

  /** Noise of a relative size on a stream along x. */
  public static State rough(Grid grid, long seed, double size) {
    State state =
        State.empty()
            .with(Variable.RHO, noise(seed, r -> 1 + size * r))
            .with(Variable.T, noise(seed + 1, r -> 1 + size * r));
    for (int axis = 0; axis < components(grid); axis++) {
      double stream = axis == 0 ? 0.7 : 0;
      state = state.with(Variable.velocity(axis), noise(seed + 2 + axis, r -> stream + size * r));
    }
    return state;
  }

  /** Cold lumps of very different density that fly at each other; some cells must fall back. */
  public static State violent(Grid grid, long seed) {
    State state =
        State.empty()
            .with(Variable.RHO, noise(seed, r -> Math.pow(30, r - 1)))
            .with(Variable.T, noise(seed + 1, r -> 0.03 * Math.pow(3, r)));
    for (int axis = 0; axis < components(grid); axis++) {
      state = state.with(Variable.velocity(axis), noise(seed + 2 + axis, r -> 2 * r));
    }
    return state;
  }

  /** A function of a random number between -1 and 1. */
  public static Field noise(long seed, DoubleUnaryOperator shape) {
    return Field.steady(
        (x, y, z, t) -> {
          long place = mixed(mixed(mixed(seed, x), y), z);
          return shape.applyAsDouble(new SplittableRandom(place).nextDouble(-1, 1));
        });
  }

  private static long mixed(long seed, double coordinate) {
    return new SplittableRandom(seed).nextLong() + Math.round(coordinate * 1e6);
  }

  private static Field wave(Grid grid, double mean, double phase) {
    return (x, y, z, t) -> {
      double[] point = {x, y, z};
      double angle = phase;
      for (int axis = 0; axis < grid.dimensions(); axis++) {
        angle += 2 * Math.PI * point[axis] / (grid.upper(axis) - grid.lower(axis));
      }
      return mean + 2e-4 * Math.sin(angle);
    };
  }

  private static int components(Grid grid) {
    return Math.max(2, grid.dimensions());
  }
}
