package pond.internal.literal;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.CombinatoricsUtils;

/** Names a term of Grad's expansion by the degree of its Hermite polynomial along each axis. */
record Powers(int x, int y, int z) {
  static Powers of(int... axes) {
    int[] degrees = new int[3];
    for (int axis : axes) {
      degrees[axis]++;
    }
    return new Powers(degrees[0], degrees[1], degrees[2]);
  }

  static List<Powers> upTo(int order, int dimensions) {
    List<Powers> all = new ArrayList<>();
    for (int x = 0; x <= order; x++) {
      for (int y = 0; x + y <= order; y++) {
        for (int z = 0; x + y + z <= order && (z == 0 || dimensions == 3); z++) {
          all.add(new Powers(x, y, z));
        }
      }
    }
    return all;
  }

  static double hermite(int degree, double c) {
    return switch (degree) {
      case 0 -> 1;
      case 1 -> c;
      case 2 -> c * c - 1;
      case 3 -> c * (c * c - 3);
      case 4 -> c * c * (c * c - 6) + 3;
      default -> throw new IllegalArgumentException("no lattice holds degree " + degree);
    };
  }

  double hermite(RealVector c) {
    double inPlane = hermite(x, c.getEntry(0)) * hermite(y, c.getEntry(1));
    return z == 0 ? inPlane : inPlane * hermite(z, c.getEntry(2));
  }

  int order() {
    return x + y + z;
  }

  int along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  Powers across(int axis) {
    return new Powers(axis == 0 ? 0 : x, axis == 1 ? 0 : y, axis == 2 ? 0 : z);
  }

  /** The inverse of {@link #of}: the axis of the first factor, the second, and so on. */
  int axis(int factor) {
    return factor < x ? 0 : factor < x + y ? 1 : 2;
  }

  double factorial() {
    return CombinatoricsUtils.factorial(x)
        * CombinatoricsUtils.factorial(y)
        * CombinatoricsUtils.factorial(z);
  }
}
