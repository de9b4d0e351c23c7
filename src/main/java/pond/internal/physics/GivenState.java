package pond.internal.physics;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Coordinates;
import pond.internal.method.kinetics.Primitives;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.InvalidCaseException;
import pond.model.State;
import pond.model.Variable;

/** Evaluates a state that a user gave, and refuses values that no gas can have. */
public final class GivenState {
  private final Grid grid;
  private final Gas gas;
  private final String key;
  private final @Nullable Field density;
  private final @Nullable Field pressure;
  private final @Nullable Field temperature;
  private final @Nullable Field[] velocity = new Field[3];

  /** The key names the state in errors, such as "initial". */
  public GivenState(Case setup, State state, String key) {
    this.key = key;
    grid = setup.grid();
    gas = setup.gas();
    density = state.given(Variable.RHO).orElse(null);
    pressure = state.given(Variable.P).orElse(null);
    temperature = state.given(Variable.T).orElse(null);
    for (int axis = 0; axis < 3; axis++) {
      velocity[axis] = state.given(Variable.velocity(axis)).orElse(null);
    }
  }

  /** Evaluates a complete state. */
  public void state(double[] point, double time, Primitives into) {
    velocity(point, time, into.velocity, 0);
    double rho = positive(density, "rho", point, time);
    double p = pressure(point, time);
    double t = temperature(point, time);
    into.density = density == null ? p / t : rho;
    into.pressure = pressure == null ? rho * t : p;
    double heat = into.pressure / (gas.gamma() - 1);
    if (!(heat > 1e-15 * into.kineticEnergy() && Double.isFinite(heat / into.density))) {
      throw new InvalidCaseException(
          key, "is too extreme for double precision" + where(point, time));
    }
  }

  /** Writes three components, from an index on. Those that are not given are zero. */
  public void velocity(double[] point, double time, double[] into, int at) {
    for (int axis = 0; axis < 3; axis++) {
      Field field = velocity[axis];
      into[at + axis] = field == null ? 0 : field.at(point[0], point[1], point[2], time);
      if (!Double.isFinite(into[at + axis])) {
        throw refusal(Variable.velocity(axis).key(), "finite", into[at + axis], point, time);
      }
    }
  }

  /** Zero if it is not given. */
  public double pressure(double[] point, double time) {
    return positive(pressure, "p", point, time);
  }

  /** Times the gas constant; zero if it is not given. */
  public double temperature(double[] point, double time) {
    return gas.gasConstant() * positive(temperature, "T", point, time);
  }

  /** A setting of a patch that cannot be negative, or its usual value if it is not given. */
  public double amount(Boundary patch, String name, double usual, double[] point, double time) {
    List<Field> given = patch.setting(name);
    return given.isEmpty() ? usual : amount(given.getFirst(), name, point, time);
  }

  /** Evaluates a field that cannot be negative. */
  public double amount(Field field, String name, double[] point, double time) {
    double value = field.at(point[0], point[1], point[2], time);
    if (value >= 0 && value < Double.POSITIVE_INFINITY) {
      return value;
    }
    throw refusal(name, "finite and not negative", value, point, time);
  }

  public InvalidCaseException refusal(
      String name, String must, double value, double[] point, double time) {
    return new InvalidCaseException(
        key + "." + name, "must be " + must + ", but is " + value + where(point, time));
  }

  private double positive(@Nullable Field field, String name, double[] point, double time) {
    if (field == null) {
      return 0;
    }
    double value = field.at(point[0], point[1], point[2], time);
    if (value > 0 && value < Double.POSITIVE_INFINITY) {
      return value;
    }
    throw refusal(name, "positive and finite", value, point, time);
  }

  private String where(double[] point, double time) {
    return where(grid, point, time);
  }

  /** A place and time, for the end of a message. */
  public static String where(Grid grid, double[] point, double time) {
    String when = time == 0 ? "" : String.format(Locale.ROOT, ", t = %.6g", time);
    return " at " + Coordinates.describe(grid, point) + when;
  }
}
