package pond.internal.io.checkpoint;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import pond.internal.io.output.BinaryOutput;
import pond.model.Flow;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Scheme;

/**
 * The settings that give a stored state its meaning, as text by case-file key. This text is part of
 * the file format: a change to it makes existing checkpoints unreadable.
 */
final class Identity {
  /** A formula is known by its values here, which span scaled and SI units. */
  private static final List<Double> TEMPERATURES = List.of(0.01, 1.0, 10.0, 300.0, 10_000.0);

  private Identity() {}

  static Map<String, String> of(Flow flow) throws IOException {
    Map<String, String> settings = new LinkedHashMap<>();
    Grid grid = flow.setup().grid();
    settings.put("grid.cells", perAxis(grid, grid::cells));
    // Adding zero turns -0.0 into 0.0.
    settings.put("grid.lower", perAxis(grid, axis -> grid.lower(axis) + 0.0));
    settings.put("grid.upper", perAxis(grid, axis -> grid.upper(axis) + 0.0));

    if (grid.isStretched()) {
      settings.put(
          "grid.spacing",
          "of narrowest and first widths "
              + perAxis(grid, axis -> (float) grid.spacing(axis))
              + " and "
              + perAxis(grid, axis -> (float) grid.width(axis, 0))
              + ", with a third of the cells below "
              + perAxis(
                  grid,
                  axis -> (float) (grid.face(axis, grid.cells(axis) / 3) - grid.lower(axis))));
    }
    if (grid.isAxisymmetric()) {
      settings.put("grid.axisymmetric", "true");
    }
    flow.setup()
        .refinement()
        .ifPresent(
            refinement -> {
              settings.put("refinement.levels", Integer.toString(refinement.levels()));
              settings.put(
                  "refinement.surfaces",
                  flow.setup().obstacles().isEmpty() ? "none" : "" + refinement.surfaces());
            });
    Gas gas = flow.setup().gas();
    settings.put("gas.gamma", Double.toString(gas.gamma()));
    settings.put("gas.gas_constant", Double.toString(gas.gasConstant()));
    settings.put("gas.viscosity", viscosity(gas));
    settings.put("gas.prandtl", Double.toString(gas.prandtl()));
    settings.put("gas.bulk_viscosity", text(gas.bulkViscosity(), "the default"));

    Scheme scheme = flow.setup().scheme();
    settings.put("scheme.lattice", scheme.lattice().name());
    settings.put("scheme.energy", scheme.energy().key());
    settings.put("scheme.streaming", scheme.streaming().key());
    settings.put("scheme.collision", scheme.collision().key());
    if (scheme.streaming() == Scheme.Streaming.LAGRANGE) {
      settings.put("scheme.frame_passes", Integer.toString(scheme.framePasses()));
      settings.put("scheme.frame_tolerance", Double.toString(scheme.frameTolerance()));
      settings.put("scheme.safety_net", Boolean.toString(scheme.hasSafetyNet()));
    }
    settings.put("obstacle", obstacles(flow));
    return settings;
  }

  static void requireSame(Map<String, String> stored, Map<String, String> present)
      throws CheckpointException {
    List<String> differences = new ArrayList<>();
    present.forEach(
        (key, value) -> {
          String old = stored.getOrDefault(key, "not set");
          if (!old.equals(value)) {
            differences.add(key + " was " + old + " and is now " + value);
          }
        });
    stored.keySet().stream()
        .filter(
            key ->
                (key.startsWith("grid.") || key.equals("refinement.levels"))
                    && !present.containsKey(key))
        .forEach(key -> differences.add(key + " was set and is now left out"));
    if (!differences.isEmpty()) {
      throw new CheckpointException("is from another case: " + String.join("; ", differences));
    }
  }

  private static String perAxis(Grid grid, IntFunction<Number> value) {
    StringJoiner list = new StringJoiner(", ", "[", "]");
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      list.add(value.apply(axis).toString());
    }
    return list.toString();
  }

  private static String viscosity(Gas gas) {
    if (gas.constantViscosity().isPresent()) {
      return Double.toString(gas.constantViscosity().getAsDouble());
    }
    StringJoiner values = new StringJoiner(", ", "a formula with values [", "]");
    // As floats, since the last bit of pow or exp may differ between machines.
    TEMPERATURES.forEach(t -> values.add(Float.toString((float) gas.viscosity(t))));
    return values.toString();
  }

  private static String obstacles(Flow flow) throws IOException {
    if (flow.setup().obstacles().isEmpty()) {
      return "none";
    }
    StringJoiner kinds = new StringJoiner(", ", "[", "]");
    for (Obstacle obstacle : flow.setup().obstacles()) {
      kinds.add(
          (obstacle.isSlip() ? "slip" : "wall")
              + " with T "
              + text(obstacle.temperature(), "free"));
    }
    CRC32C shape = new CRC32C();
    new BinaryOutput(new CheckedOutputStream(OutputStream.nullOutputStream(), shape))
        .writeSolid(flow);
    return kinds + " of shape " + Long.toHexString(shape.getValue());
  }

  private static String text(OptionalDouble value, String otherwise) {
    return value.isPresent() ? Double.toString(value.getAsDouble()) : otherwise;
  }
}
