package pond.internal.casefile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import pond.model.Boundary.Type;
import pond.model.Gas;
import pond.model.Obstacle;
import pond.model.Region;

/** Reads the {@code [[obstacle]]} tables. */
final class ObstacleReader {
  private static final List<String> KEYS = List.of("inside", "stl", "type", "T", "name");

  private ObstacleReader() {}

  static List<Obstacle> read(Table root, Gas gas) {
    Type usual = gas.constantViscosity().orElse(1) == 0 ? Type.SLIP : Type.WALL;
    List<Obstacle> obstacles = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Table table : root.tables("obstacle")) {
      String name = table.allowOnly(KEYS).uniqueName(names);
      table.forbidBoth("inside", "stl");
      Region inside = table.require("inside").flatMap(Setting::region).orElse((x, y, z) -> false);
      Type type =
          table.orDefault("type", usual).choice(new Type[] {Type.SLIP, Type.WALL}).orElse(usual);
      Obstacle body = type == Type.SLIP ? Obstacle.slip(name, inside) : Obstacle.wall(name, inside);
      Optional<Double> temperature = table.find("T").flatMap(Setting::positive);
      obstacles.add(temperature.map(body::withTemperature).orElse(body));
    }
    return obstacles;
  }
}
