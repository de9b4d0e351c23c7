package pond.internal.physics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.internal.solver.Stepper;
import pond.internal.solver.Steps;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Region;
import pond.model.Scheme;
import pond.model.Scheme.Streaming;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** Gas between a side and a body knows nothing of the cells inside the body. */
class NarrowGapTest {
  @ParameterizedTest
  @EnumSource(names = {"UPWIND5", "CONSERVATIVE"})
  void aGapOfOneOrTwoCellsAtEverySide(Streaming streaming) {
    for (Side side : Side.values()) {
      int axes = Math.max(2, side.axis() + 1);
      Schemes choice = new Schemes(axes, Scheme.defaults(axes).with(streaming));
      State sliding = State.empty().with(Variable.velocity((side.axis() + 1) % axes), 0.1);
      for (Boundary boundary :
          List.of(Boundary.wall(sliding.with(Variable.T, 1.1)), Boundary.slip())) {
        for (int gap = 1; gap <= 2; gap++) {
          assertArrayEquals(
              gasAfterSomeSteps(choice, side, boundary, gap, 1),
              gasAfterSomeSteps(choice, side, boundary, gap, 5),
              side + ", " + boundary.type() + ", gap of " + gap);
        }
      }
    }
  }

  /** The body fills all but the gap, and starts with this for its temperature and velocity. */
  private static double[][] gasAfterSomeSteps(
      Schemes choice, Side side, Boundary boundary, int gap, double hidden) {
    int axis = side.axis();
    int[] cells = {2, 2, 2};
    cells[axis] = 5;
    Grid grid = Scenes.grid(choice.axes(), cells);
    double surface = grid.face(axis, side.isHigh() ? cells[axis] - gap : gap);
    Region inside = (x, y, z) -> ((axis == 0 ? x : axis == 1 ? y : z) < surface) == side.isHigh();
    Field field = (x, y, z, t) -> inside.contains(x, y, z) ? hidden : 0.8 + 0.1 * (x + y + z);
    State start =
        Scenes.uniform(1, 1)
            .with(Variable.T, field)
            .with(Variable.UX, field)
            .with(Variable.UY, field);
    Case setup =
        Scenes.periodic(choice, grid, Scenes.VISCOUS, start)
            .boundary(side, boundary)
            .boundary(Side.of(axis, !side.isHigh()), Boundary.slip())
            .obstacle(Obstacle.wall("block", inside).withTemperature(1))
            .build();
    int stride = 1 << axis;
    IntPredicate isGas =
        cell -> (grid.centre(axis, cell / stride % cells[axis]) < surface) != side.isHigh();
    try (Stepper stepper = Steps.after(4, setup)) {
      return Arrays.stream(Steps.state(stepper))
          .map(
              slot ->
                  IntStream.range(0, slot.length).filter(isGas).mapToDouble(n -> slot[n]).toArray())
          .toArray(double[][]::new);
    }
  }
}
