package pond.internal.method.kinetics;

import java.util.ArrayList;
import java.util.List;

/** Names a moment by the powers of the velocity components that it weighs. */
public record Index(int x, int y, int z) {
  public static final Index ZERO = new Index(0, 0, 0);

  /** The product of the velocity components along these axes. */
  public static Index of(int... axes) {
    Index index = ZERO;
    for (int axis : axes) {
      index = index.raised(axis);
    }
    return index;
  }

  /** Every index from one order to another, lowest first. */
  public static List<Index> ofOrders(int dimensions, int lowest, int highest) {
    List<Index> all = new ArrayList<>();
    for (int order = lowest; order <= highest; order++) {
      for (int z = 0; z <= (dimensions == 3 ? order : 0); z++) {
        for (int y = 0; y + z <= order; y++) {
          all.add(new Index(order - y - z, y, z));
        }
      }
    }
    return List.copyOf(all);
  }

  public int order() {
    return x + y + z;
  }

  public int along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** Whether the moment changes sign in a mirror across this axis. */
  public boolean isOdd(int axis) {
    return along(axis) % 2 == 1;
  }

  public Index with(int axis, int power) {
    return new Index(axis == 0 ? power : x, axis == 1 ? power : y, axis == 2 ? power : z);
  }

  public Index raised(int axis) {
    return with(axis, along(axis) + 1);
  }

  /** This moment if each axis is renamed as the one so many steps further round a cycle. */
  public Index cycled(int steps, int dimensions) {
    Index index = ZERO;
    for (int axis = 0; axis < dimensions; axis++) {
      index = index.with((axis + steps) % dimensions, along(axis));
    }
    return index;
  }

  /** A name for this moment of a quantity, such as "f_xy". */
  public String name(String stem) {
    return stem + (order() == 0 ? "" : "_") + "x".repeat(x) + "y".repeat(y) + "z".repeat(z);
  }

  // Spelt out because a record's own versions are slow to start, and these are hot at start-up.
  @Override
  public int hashCode() {
    return x + 8 * y + 64 * z;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Index that && x == that.x && y == that.y && z == that.z;
  }
}
