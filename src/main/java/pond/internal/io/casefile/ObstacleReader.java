package pond.internal.io.casefile;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import pond.internal.io.geometry.Solid;
import pond.internal.io.geometry.StlReader;
import pond.internal.io.text.Spelling;
import pond.model.Boundary;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Region;

/** Reads the {@code [[obstacle]]} tables. The grid is absent if it had faults. */
record ObstacleReader(Optional<Grid> grid, Gas gas, InputFiles inputs) {
  private static final Boundary.Type[] TYPES = {Boundary.Type.SLIP, Boundary.Type.WALL};
  private static final List<String> KEYS = List.of("inside", "stl", "type", "T", "name");

  /** Marks an STL file that ships with pond, so that a printed built-in case runs anywhere. */
  private static final String BUILT_IN = "builtin:";

  List<Obstacle> read(Table root) {
    Boundary.Type usual =
        gas.constantViscosity().orElse(1) == 0 ? Boundary.Type.SLIP : Boundary.Type.WALL;
    List<Obstacle> obstacles = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Table table : root.tables("obstacle")) {
      String name = table.allowOnly(KEYS).uniqueName("obstacle", names);
      Region inside = shape(table, obstacles.size() + 1).orElse((x, y, z) -> false);
      Boundary.Type type = table.orDefault("type", usual).choice(TYPES).orElse(usual);
      Obstacle body =
          type == Boundary.Type.SLIP ? Obstacle.slip(name, inside) : Obstacle.wall(name, inside);
      Optional<Double> temperature = table.find("T").flatMap(Setting::positive);
      obstacles.add(temperature.map(body::withTemperature).orElse(body));
    }
    return obstacles;
  }

  private Optional<Region> shape(Table table, int number) {
    table.forbidBoth("inside", "stl");
    if (table.has("inside") || !table.has("stl")) {
      return table.require("inside", "give it a condition, or stl a file").flatMap(Setting::region);
    }
    Setting stl = table.find("stl").orElseThrow();
    if (grid.isPresent() && grid.get().dimensions() < 3) {
      return stl.refuse("needs a 3-D grid; in fewer dimensions, give inside a condition");
    }
    Optional<Solid> solid =
        stl.node() instanceof Node.Scalar(String text, _) && text.startsWith(BUILT_IN)
            ? builtIn(stl, text.substring(BUILT_IN.length()))
            : inputs.load(table, "stl", "obstacle-" + number + ".stl", StlReader::read);
    return solid.flatMap(body -> withinGrid(stl, body));
  }

  private static Optional<Solid> builtIn(Setting stl, String name) {
    List<String> known = BuiltInCases.files().stream().filter(f -> f.endsWith(".stl")).toList();
    if (!known.contains(name)) {
      return stl.refuse("no such file is built in; " + Spelling.advice(name, known));
    }
    byte[] bytes = BuiltInCases.bytes(name);
    try {
      return Optional.of(StlReader.read(new ByteArrayInputStream(bytes), bytes.length));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A body that misses the grid was most likely exported in other units. */
  private Optional<Region> withinGrid(Setting stl, Solid body) {
    for (int axis = 0; grid.isPresent() && axis < 3; axis++) {
      Grid box = grid.get();
      if (body.lower(axis) >= box.upper(axis) || body.upper(axis) <= box.lower(axis)) {
        return stl.refuse(
            String.format(
                Locale.ROOT,
                "the body lies outside the grid: its %c runs from %.6g to %.6g, and the grid's"
                    + " from %s to %s; are they in the same units?",
                "xyz".charAt(axis),
                body.lower(axis),
                body.upper(axis),
                box.lower(axis),
                box.upper(axis)));
      }
    }
    return Optional.of(body);
  }
}
