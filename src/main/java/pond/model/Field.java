package pond.model;

/**
 * A quantity given over space and time. Coordinates that the grid lacks are zero. Several threads
 * may call a field at once.
 */
@FunctionalInterface
public interface Field {
  /** The value at a point and time. */
  double at(double x, double y, double z, double t);

  /** Whether the value ignores time, so that it need not be evaluated again at each step. */
  default boolean isSteady() {
    return false;
  }

  /** The same value everywhere and always. */
  static Field constant(double value) {
    return steady((x, y, z, t) -> value);
  }

  /** Declares that a field ignores time. */
  static Field steady(Field field) {
    return new Field() {
      @Override
      public double at(double x, double y, double z, double t) {
        return field.at(x, y, z, 0);
      }

      @Override
      public boolean isSteady() {
        return true;
      }
    };
  }
}
