package pond.model;

import java.util.Locale;

/** One side of the grid's box. */
public enum Side {
  X_LOW,
  X_HIGH,
  Y_LOW,
  Y_HIGH,
  Z_LOW,
  Z_HIGH;

  /** The low or high end of an axis. */
  public static Side of(int axis, boolean high) {
    return values()[2 * axis + (high ? 1 : 0)];
  }

  /** The axis that is normal to this side. */
  public int axis() {
    return switch (this) {
      case X_LOW, X_HIGH -> 0;
      case Y_LOW, Y_HIGH -> 1;
      case Z_LOW, Z_HIGH -> 2;
    };
  }

  /** Whether this is the high end of its axis. */
  public boolean isHigh() {
    return this == X_HIGH || this == Y_HIGH || this == Z_HIGH;
  }

  /** The name in case files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
