package pond.internal.io.casefile;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import pond.internal.io.geometry.BodyShape;
import pond.internal.io.geometry.OutlineReader;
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
  private static final List<String> KEYS =
      List.of("inside", "stl", "points", "scale", "rotate", "translate", "type", "T", "name");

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
    table.forbidBoth("inside", "points");
    table.forbidBoth("stl", "points");
    Optional<Placement> placement = Placement.read(table, grid.map(Grid::dimensions));
    if (table.has("inside") || !(table.has("stl") || table.has("points"))) {
      return table
          .require("inside", "give it a condition, or name a file as points or stl")
          .flatMap(Setting::region)
          .flatMap(region -> placement.map(place -> place.apply(region)));
    }
    Setting file = table.find("stl").or(() -> table.find("points")).orElseThrow();
    Optional<BodyShape> body =
        table.has("stl") ? solid(table, file, number) : outline(table, file, number);
    if (body.isEmpty() || placement.isEmpty()) {
      return Optional.empty();
    }
    body.get().warnings().forEach(file::warn);
    grid.ifPresent(box -> new BodyExtent(body.get(), placement.get(), box).check(file));
    return Optional.of(placement.get().apply(body.get()));
  }

  private Optional<BodyShape> solid(Table table, Setting stl, int number) {
    if (grid.isPresent() && grid.get().dimensions() < 3) {
      return stl.refuse("needs a 3-D grid; give inside a condition, or in 2-D points an outline");
    }
    return stl.node() instanceof Node.Scalar(String text, _) && text.startsWith(BUILT_IN)
        ? builtIn(stl, text.substring(BUILT_IN.length()))
        : inputs.load(table, "stl", "obstacle-" + number + ".stl", StlReader::read);
  }

  private Optional<BodyShape> outline(Table table, Setting points, int number) {
    if (grid.isPresent() && grid.get().dimensions() != 2) {
      return points.refuse("needs a 2-D grid; give inside a condition, or in 3-D stl a file");
    }
    return inputs.load(table, "points", "obstacle-" + number + ".dat", OutlineReader::read);
  }

  private static Optional<BodyShape> builtIn(Setting stl, String name) {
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
}
