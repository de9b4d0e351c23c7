package pond.model;

import java.util.Locale;

/** What follows from the variables of a {@link Flow}, and from their differences in space. */
public enum DerivedField implements Choice {
  /** The curl of the velocity. Unless the grid is 3-D, only its component along z. */
  VORTICITY,
  /** The speed over the speed of sound. */
  MACH,
  /** The length of the density's gradient. */
  SCHLIEREN,
  /** The divergence of the velocity. */
  DILATATION,
  /** Half of the squared norm of the rotation rate, less half of that of the strain rate. */
  Q_CRITERION,
  /** The specific entropy, {@code c_v ln(p / rho^gamma)}. */
  ENTROPY;

  @Override
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** How many values a cell of a grid has: three for the vorticity in 3-D, and else one. */
  public int components(Grid grid) {
    return this == VORTICITY && grid.dimensions() == 3 ? 3 : 1;
  }
}
