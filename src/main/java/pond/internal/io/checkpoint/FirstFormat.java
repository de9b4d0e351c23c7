package pond.internal.io.checkpoint;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import pond.internal.mesh.Box;
import pond.internal.solver.StateArray;
import pond.internal.solver.Stepper;
import pond.model.Grid;
import pond.model.Side;

/**
 * Names the arrays of format 1. A cell's slots come first. Then each side with a pressure outflow
 * has an array over the whole grid, in the order of sides. The file does not say which sides, but
 * each array is zero away from its own.
 */
final class FirstFormat {
  private final Stepper stepper;
  private final Grid grid;
  private final List<StateArray> arrays = new ArrayList<>();
  private final int slots;

  /** For each side's array, its values on every side that it could still belong to. */
  private final List<Map<Side, double[]>> candidates = new ArrayList<>();

  FirstFormat(Stepper stepper, int count) throws CheckpointException {
    this.stepper = stepper;
    grid = stepper.setup().grid();
    stepper.stateLayout().stream().filter(array -> !array.isOptional()).forEach(arrays::add);
    slots = arrays.size();
    if (count < slots || count > slots + 2 * grid.dimensions()) {
      throw new CheckpointException(
          "holds " + count + " values for each cell, but this case needs " + slots);
    }
    while (arrays.size() < count) {
      arrays.add(new StateArray("", Box.of(grid), true));
      Map<Side, double[]> sides = new EnumMap<>(Side.class);
      for (Side side : Side.values()) {
        if (side.axis() < grid.dimensions()) {
          sides.put(side, new double[Math.toIntExact(layer(side).cells())]);
        }
      }
      candidates.add(sides);
    }
  }

  /** The file's arrays; those of sides have no name yet. */
  List<StateArray> arrays() {
    return arrays;
  }

  /** Takes a row of an array without a name. */
  void note(int array, int j, int k, double[] row) {
    Map<Side, double[]> sides = candidates.get(array - slots);
    for (int i = 0; i < row.length; i++) {
      if (row[i] != 0) {
        int cell = i;
        sides.keySet().removeIf(side -> !layer(side).contains(cell, j, k));
        sides.forEach((side, values) -> values[place(layer(side), cell, j, k)] = row[cell]);
      }
    }
  }

  /** Hands those arrays to the sides that still have a pressure outflow. */
  void finish() {
    int earliest = 0;
    for (Map<Side, double[]> sides : candidates) {
      for (Map.Entry<Side, double[]> side : sides.entrySet()) {
        if (side.getKey().ordinal() >= earliest) {
          earliest = side.getKey().ordinal() + 1;
          write(side.getKey().key() + ".outflow_speed", side.getValue());
          break;
        }
      }
    }
  }

  private void write(String name, double[] values) {
    List<StateArray> wanted = stepper.stateLayout();
    int array = wanted.stream().map(StateArray::name).toList().indexOf(name);
    if (array < 0) {
      return;
    }
    Box box = wanted.get(array).cells();
    double[] row = new double[grid.cells(0)];
    for (int n = 0; n < box.rows(); n++) {
      System.arraycopy(values, n * box.size(0), row, box.x0(), box.size(0));
      stepper.writeState(array, box.rowJ(n), box.rowK(n), row);
    }
  }

  private Box layer(Side side) {
    return StateArray.layer(grid, side);
  }

  private static int place(Box box, int i, int j, int k) {
    return box.rowNumber(j, k) * box.size(0) + i - box.x0();
  }
}
