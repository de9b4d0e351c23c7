package pond.internal.io.formula;

import java.util.Arrays;
import java.util.List;
import pond.model.Field;

/**
 * Seeded noise between -1 and 1. A value is a hash of the seed and the place, with no generator's
 * state, so it does not matter which thread or rank asks, or in what order.
 */
final class Noise {
  /** The most coordinates of smooth noise: enough for space and time. */
  static final int MOST_COORDINATES = 4;

  private Noise() {}

  /** Independent and evenly distributed values at all points. */
  static Term white(long seed) {
    long start = mix(0, seed);
    return new Term((x, y, z, t) -> value(mix(mix(mix(start, bits(x)), bits(y)), bits(z))), false);
  }

  /** Independent values where all coordinates are whole numbers, joined smoothly. */
  static Term smooth(long seed, List<Term> coordinates) {
    long start = mix(1, seed);
    Field[] codes = coordinates.stream().map(Term::code).toArray(Field[]::new);
    Field code =
        (x, y, z, t) -> {
          double[] point = new double[codes.length];
          Arrays.setAll(point, axis -> codes[axis].at(x, y, z, t));
          return blend(start, point, 0);
        };
    return Term.folded(code, false, coordinates);
  }

  private static double blend(long hash, double[] point, int axis) {
    if (axis == point.length) {
      return value(hash);
    }
    double below = Math.floor(point[axis]);
    double s = point[axis] - below;
    // This quintic leaves no jump in the first two derivatives.
    double weight = s * s * s * (10 + s * (6 * s - 15));
    double low = blend(mix(hash, bits(below)), point, axis + 1);
    double high = blend(mix(hash, bits(below + 1)), point, axis + 1);
    return low + weight * (high - low);
  }

  /** Adding zero makes -0 and 0 the same place. */
  private static long bits(double coordinate) {
    return Double.doubleToLongBits(coordinate + 0.0);
  }

  /** The finalizer of SplitMix64. Users' results depend on these constants. */
  private static long mix(long hash, long word) {
    long h = (hash ^ word) + 0x9E3779B97F4A7C15L;
    h = (h ^ (h >>> 30)) * 0xBF58476D1CE4E5B9L;
    h = (h ^ (h >>> 27)) * 0x94D049BB133111EBL;
    return h ^ (h >>> 31);
  }

  private static double value(long hash) {
    return (hash >> 11) * 0x1p-52;
  }
}
