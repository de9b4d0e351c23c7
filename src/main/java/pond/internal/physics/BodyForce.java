package pond.internal.physics;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Coordinates;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.body.Bodies;
import pond.model.Case;
import pond.model.Field;
import pond.model.InvalidCaseException;

/** The acceleration of a block's cells and ghosts at one time. */
public final class BodyForce {
  private final Coordinates coordinates;
  private final Bodies bodies;
  private final CellArray values;
  private final List<Field> fields;
  private final int[] slots = {-1, -1, -1};
  private final ThreadPool.Job evaluateRow = (_, row) -> evaluate(row);
  private final boolean steady;
  private final double[] rateOfRow;
  private double rate;
  private double time;
  private boolean isEvaluated;

  public BodyForce(Case setup, Block block, Bodies bodies) {
    this.bodies = bodies;
    coordinates = block.coordinates();
    fields = components(setup);
    steady = isSteady(setup);
    for (int axis = 0, slot = 0; axis < 3; axis++) {
      slots[axis] = setup.acceleration(axis).isPresent() ? slot++ : -1;
    }
    values =
        new CellArray(
            fields.isEmpty() ? new Box(0, 0, 0, 0, 0, 0) : block.withGhosts(), fields.size());
    rateOfRow = new double[values.box().rows()];
  }

  /** Those that are given, in the order of their axes. */
  public static List<Field> components(Case setup) {
    return IntStream.range(0, 3).mapToObj(setup::acceleration).flatMap(Optional::stream).toList();
  }

  public static boolean isSteady(Case setup) {
    return components(setup).stream().allMatch(Field::isSteady);
  }

  public void evaluateAt(double newTime, ThreadPool threads) {
    if (!isEvaluated || (!steady && newTime != time)) {
      isEvaluated = false;
      time = newTime;
      threads.run(values.box().rows(), evaluateRow);
      rate = 0;
      for (double ofRow : rateOfRow) {
        rate = Math.max(rate, ofRow);
      }
      isEvaluated = true;
    }
  }

  /** How fast the force can raise a signal rate: its largest component over a cell's width. */
  public double rate() {
    return rate;
  }

  public double at(int axis, int i, int j, int k) {
    return slots[axis] < 0 ? 0 : values.row(j, k)[values.at(slots[axis], i)];
  }

  /** Copies a component along a row; one that is not given is left as it is. */
  public void copy(int axis, int i, int j, int k, int count, double[] into, int at) {
    if (slots[axis] >= 0) {
      System.arraycopy(values.row(j, k), values.at(slots[axis], i), into, at, count);
    }
  }

  private void evaluate(int row) {
    Box box = values.box();
    int j = box.rowJ(row);
    int k = box.rowK(row);
    double y = coordinates.centre(1, j);
    double z = coordinates.centre(2, k);
    double most = 0;
    for (int axis = 0; axis < 3; axis++) {
      for (int i = box.x0(); slots[axis] >= 0 && i < box.x1(); i++) {
        double x = coordinates.centre(0, i);
        double value = bodies.isSolid(i, j, k) ? 0 : fields.get(slots[axis]).at(x, y, z, time);
        if (!Double.isFinite(value)) {
          String place = Coordinates.describe(coordinates.grid(), x, y, z) + ", t = " + time;
          throw new InvalidCaseException(
              "force." + "xyz".charAt(axis), "must be finite, but is " + value + " at " + place);
        }
        values.row(j, k)[values.at(slots[axis], i)] = value;
        double here =
            axis < coordinates.axes()
                ? Math.abs(value) / coordinates.width(axis, axis == 0 ? i : axis == 1 ? j : k)
                : 0;
        most = here > most ? here : most;
      }
    }
    rateOfRow[row] = most;
  }
}
