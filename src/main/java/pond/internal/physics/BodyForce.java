package pond.internal.physics;

import java.util.Optional;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.ThreadPool;
import pond.model.Field;
import pond.model.InvalidCaseException;

/** The acceleration of every cell at one time, halo included. */
public final class BodyForce {
  private final Domain domain;
  private final Solids solids;
  private final CellArray values;
  private final Field[] fields;
  private final int[] slots = {-1, -1, -1};
  private final ThreadPool.Job evaluateRow = (_, row) -> evaluate(row);
  private final boolean steady;
  private double time;
  private boolean isEvaluated;

  public BodyForce(Domain domain, Solids solids) {
    this.domain = domain;
    this.solids = solids;
    steady = isSteady(domain);
    fields = new Field[components(domain)];
    for (int axis = 0, slot = 0; axis < 3; axis++) {
      Optional<Field> field = domain.setup().acceleration(axis);
      if (field.isPresent()) {
        fields[slot] = field.get();
        slots[axis] = slot++;
      }
    }
    values =
        new CellArray(
            fields.length > 0 ? domain.extended() : new Box(0, 0, 0, 0, 0, 0), fields.length);
  }

  /** The number of axes along which a force is given. */
  public static int components(Domain domain) {
    int count = 0;
    for (int axis = 0; axis < 3; axis++) {
      count += domain.setup().acceleration(axis).isPresent() ? 1 : 0;
    }
    return count;
  }

  public static boolean isSteady(Domain domain) {
    boolean steady = true;
    for (int axis = 0; axis < 3; axis++) {
      steady &= domain.setup().acceleration(axis).map(Field::isSteady).orElse(true);
    }
    return steady;
  }

  public void evaluateAt(double newTime, ThreadPool team) {
    if (!isEvaluated || (!steady && newTime != time)) {
      isEvaluated = false;
      time = newTime;
      team.run(values.box().rows(), evaluateRow);
      isEvaluated = true;
    }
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
    double y = domain.centre(1, j);
    double z = domain.centre(2, k);
    for (int axis = 0; axis < 3; axis++) {
      for (int i = box.x0(); slots[axis] >= 0 && i < box.x1(); i++) {
        double x = domain.centre(0, i);
        double value = solids.isSolid(i, j, k) ? 0 : fields[slots[axis]].at(x, y, z, time);
        if (!Double.isFinite(value)) {
          throw new InvalidCaseException(
              "force." + "xyz".charAt(axis),
              "must be finite, but is "
                  + value
                  + " at "
                  + domain.describe(x, y, z)
                  + ", t = "
                  + time);
        }
        values.row(j, k)[values.at(slots[axis], i)] = value;
      }
    }
  }
}
