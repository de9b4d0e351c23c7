package pond.internal.io.casefile;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import pond.model.Region;

/** An obstacle's {@code scale}, {@code rotate} and {@code translate}, applied in that order. */
final class Placement {
  private final double[] scale = {1, 1, 1};
  private final double[] degrees = new double[3];
  private final double[] shift = new double[3];

  private Placement() {}

  /** Reads the keys, unless one has a fault. */
  static Optional<Placement> read(Table table, Optional<Integer> axes) {
    Placement placement = new Placement();
    boolean sound = copy(table.find("scale"), s -> factors(s, axes), placement.scale);
    sound &= copy(table.find("rotate"), s -> angles(s, axes), placement.degrees);
    sound &= copy(table.find("translate"), s -> GridReader.point(s, axes), placement.shift);
    return sound ? Optional.of(placement) : Optional.empty();
  }

  Region apply(Region region) {
    Region scaled =
        Arrays.equals(scale, new double[] {1, 1, 1})
            ? region
            : region.scaled(scale[0], scale[1], scale[2]);
    Region turned = scaled.rotated(degrees[0], degrees[1], degrees[2]);
    return Arrays.equals(shift, new double[3])
        ? turned
        : turned.translated(shift[0], shift[1], shift[2]);
  }

  /** Moves a point of the body to its place in the grid. */
  void move(double[] point) {
    Arrays.setAll(point, axis -> point[axis] * scale[axis]);
    for (int axis = 0; axis < 3; axis++) {
      if (degrees[axis] != 0) {
        double angle = Math.toRadians(degrees[axis]);
        double a = point[(axis + 1) % 3];
        double b = point[(axis + 2) % 3];
        point[(axis + 1) % 3] = a * Math.cos(angle) - b * Math.sin(angle);
        point[(axis + 2) % 3] = a * Math.sin(angle) + b * Math.cos(angle);
      }
    }
    Arrays.setAll(point, axis -> point[axis] + shift[axis]);
  }

  /** Whether the key is absent or sound. */
  private static boolean copy(
      Optional<Setting> given, Function<Setting, Optional<double[]>> reader, double[] target) {
    Optional<double[]> values = given.flatMap(reader);
    values.ifPresent(v -> System.arraycopy(v, 0, target, 0, Math.min(3, v.length)));
    return given.isEmpty() || values.isPresent();
  }

  private static Optional<double[]> factors(Setting setting, Optional<Integer> axes) {
    if (!(setting.node() instanceof Node.Items)) {
      return setting.positive().map(factor -> new double[] {factor, factor, factor});
    }
    return GridReader.point(setting, axes)
        .flatMap(
            factors ->
                Arrays.stream(factors).anyMatch(factor -> factor == 0)
                    ? setting.refuse("must not be zero")
                    : Optional.of(factors));
  }

  private static Optional<double[]> angles(Setting setting, Optional<Integer> axes) {
    int count = setting.items().size();
    int dimensions = axes.orElse(count == 3 ? 3 : 2);
    if (dimensions == 1) {
      return setting.refuse("a body cannot turn in 1-D");
    } else if (dimensions == 2) {
      return count == 1
          ? setting.items().getFirst().number().map(angle -> new double[] {0, 0, angle})
          : setting.refuse("in 2-D, give one angle, in degrees anticlockwise");
    }
    return count == 3
        ? GridReader.point(setting, axes)
        : setting.refuse("in 3-D, give degrees about x, y and z, as in [0, 0, 10]");
  }
}
