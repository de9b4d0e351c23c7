package pond.internal.io.casefile;

import java.util.List;
import java.util.Optional;
import pond.internal.io.output.Reference;
import pond.model.Grid;
import pond.model.Vector3;

/** Reads {@code [reference]}. */
final class ReferenceReader {
  private static final List<String> KEYS =
      List.of("rho", "p", "velocity", "length", "area", "centre", "lift");

  /** A direction closer to the stream than this angle leaves no direction across it. */
  private static final double LEAST_ANGLE = 1e-6;

  private ReferenceReader() {}

  static Optional<Reference> read(Table table, Optional<Grid> grid) {
    table.allowOnly(KEYS);
    Optional<Double> density =
        table.require("rho", "give the free stream's density").flatMap(Setting::positive);
    Optional<Double> pressure =
        table.require("p", "give the free stream's pressure").flatMap(Setting::positive);
    Optional<Setting> stream = table.require("velocity", "give the free stream's, as in [0.8, 0]");
    if (!table.has("area")) {
      table.require("length", "give the body's length or its area");
    }
    Optional<Double> length = table.find("length").flatMap(Setting::positive);
    Optional<Double> area = table.find("area").flatMap(Setting::positive);
    if (grid.isEmpty()) {
      return Optional.empty();
    }
    Optional<Vector3> velocity = stream.flatMap(setting -> velocity(setting, grid.get()));
    Vector3 centre =
        table.find("centre").flatMap(s -> vector(s, grid.get().dimensions())).orElse(Vector3.ZERO);
    Optional<Vector3> lift = velocity.flatMap(along -> lift(table, along, grid.get()));
    if (density.isEmpty()
        || pressure.isEmpty()
        || lift.isEmpty()
        || (length.isEmpty() && area.isEmpty())) {
      return Optional.empty();
    }
    // A planar force is per unit depth.
    boolean isSolid = grid.get().dimensions() == 3 || grid.get().isAxisymmetric();
    double size =
        length.orElseGet(() -> isSolid ? Math.sqrt(area.orElseThrow()) : area.orElseThrow());
    return Optional.of(
        new Reference(
            density.get(),
            pressure.get(),
            velocity.orElseThrow(),
            size,
            area.orElse(isSolid ? size * size : size),
            centre,
            lift.get()));
  }

  /** A lone number is a speed along x. */
  private static Optional<Vector3> velocity(Setting setting, Grid grid) {
    Optional<Vector3> velocity =
        vector(setting, setting.node() instanceof Node.Items ? Math.max(2, grid.dimensions()) : 1);
    if (velocity.filter(given -> given.length() == 0).isPresent()) {
      return setting.refuse("must not be zero, as coefficients are divided by its square");
    }
    if (grid.isAxisymmetric() && velocity.filter(given -> given.y() != 0).isPresent()) {
      return setting.refuse("must lie along x, the axis of this grid");
    }
    return velocity;
  }

  /** The unit vector across the stream that lies nearest to the given one, or to y. */
  private static Optional<Vector3> lift(Table table, Vector3 velocity, Grid grid) {
    Vector3 drag = velocity.times(1 / velocity.length());
    Optional<Setting> given = table.find("lift");
    if (grid.dimensions() < 3) {
      given.ifPresent(s -> s.report("is for 3-D; here the lift points to the left of the stream"));
      return Optional.of(new Vector3(0, 0, 1).cross(drag));
    }
    Vector3 up = given.flatMap(s -> vector(s, 3)).orElse(new Vector3(0, 1, 0));
    Vector3 across = up.plus(drag.times(-up.dot(drag)));
    if (across.length() > LEAST_ANGLE * up.length()) {
      return Optional.of(across.times(1 / across.length()));
    }
    return table
        .require("lift", "the stream runs along y, so give a direction across it, as in [0, 0, 1]")
        .flatMap(s -> s.refuse("must point across the stream"));
  }

  private static Optional<Vector3> vector(Setting setting, int entries) {
    return GridReader.point(setting, Optional.of(entries))
        .map(given -> Vector3.of(axis -> axis < given.length ? given[axis] : 0));
  }
}
