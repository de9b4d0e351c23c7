package pond.model;

import java.util.Locale;

/** What can be read from a {@link Flow} or set in a {@link State}. */
public enum Variable {
  /** Density. */
  RHO,
  /** Velocity along x. */
  UX,
  /** Velocity along y. */
  UY,
  /** Velocity along z. */
  UZ,
  /** Pressure. */
  P,
  /** Temperature. */
  T;

  /** The velocity along an axis. */
  public static Variable velocity(int axis) {
    return values()[UX.ordinal() + axis];
  }

  /** The name in case files and result files. */
  public String key() {
    return this == T ? "T" : name().toLowerCase(Locale.ROOT);
  }
}
