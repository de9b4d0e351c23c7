package pond.internal.physics;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pond.model.Field;
import pond.model.InvalidCaseException;
import pond.model.State;
import pond.model.Variable;

/** Evaluates a state that a user gave, and refuses values that no gas can have. */
final class Given {
  private final Domain domain;
  private final String key;
  private final double gasConstant;
  private final @Nullable Field density;
  private final @Nullable Field pressure;
  private final @Nullable Field temperature;
  private final @Nullable Field[] velocity = new Field[3];

  /** The key names the state in errors, such as "initial". */
  Given(Domain domain, State state, String key) {
    this.domain = domain;
    this.key = key;
    gasConstant = domain.setup().gas().gasConstant();
    density = state.given(Variable.RHO).orElse(null);
    pressure = state.given(Variable.P).orElse(null);
    temperature = state.given(Variable.T).orElse(null);
    for (int axis = 0; axis < 3; axis++) {
      velocity[axis] = state.given(Variable.velocity(axis)).orElse(null);
    }
  }

  /** Evaluates a complete state. */
  void state(double[] point, double time, Primitives into) {
    velocity(point, time, into.velocity);
    double rho = positive(density, "rho", point, time);
    double p = pressure(point, time);
    double t = temperature(point, time);
    into.density = density == null ? p / t : rho;
    into.pressure = pressure == null ? rho * t : p;
    double heat = into.pressure * domain.heatCapacity();
    if (!(heat > 1e-15 * into.kineticEnergy() && Double.isFinite(heat / into.density))) {
      throw new InvalidCaseException(
          key, "is too extreme for double precision" + where(point, time));
    }
  }

  void velocity(double[] point, double time, double[] into) {
    for (int axis = 0; axis < 3; axis++) {
      Field field = velocity[axis];
      into[axis] = field == null ? 0 : field.at(point[0], point[1], point[2], time);
      if (!Double.isFinite(into[axis])) {
        throw refusal(Variable.velocity(axis).key(), "finite", into[axis], point, time);
      }
    }
  }

  /** Zero if it is not given. */
  double pressure(double[] point, double time) {
    return positive(pressure, "p", point, time);
  }

  /** Times the gas constant; zero if it is not given. */
  double temperature(double[] point, double time) {
    return gasConstant * positive(temperature, "T", point, time);
  }

  InvalidCaseException refusal(String name, String must, double value, double[] point, double t) {
    return new InvalidCaseException(
        key + "." + name, "must be " + must + ", but is " + value + where(point, t));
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
    String when = time == 0 ? "" : String.format(Locale.ROOT, ", t = %.6g", time);
    return " at " + domain.describe(point) + when;
  }
}
