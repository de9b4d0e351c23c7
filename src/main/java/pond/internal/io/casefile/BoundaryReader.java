package pond.internal.io.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pond.internal.io.formula.Formula;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Region;
import pond.model.Side;
import pond.model.Sponge;
import pond.model.State;
import pond.model.Variable;

/** Reads {@code [boundary]} and {@code [[sponge]]}. */
final class BoundaryReader {
  private static final String DEFAULT = "default";
  private static final List<String> KEYS =
      Stream.concat(Arrays.stream(Side.values()).map(Side::key), Stream.of(DEFAULT)).toList();
  private static final List<String> KEYS_OF_ANY_TYPE =
      Arrays.stream(Boundary.Type.values()).flatMap(t -> t.keys().stream()).distinct().toList();
  private static final String TYPES =
      String.join(", ", Arrays.stream(Boundary.Type.values()).map(Boundary.Type::key).toList());

  private final List<String> tracers;

  /** For a case with tracers of these names. One that is a key already is refused elsewhere. */
  BoundaryReader(List<String> tracers) {
    this.tracers =
        tracers.stream()
            .filter(name -> !KEYS_OF_ANY_TYPE.contains(name) && !name.matches("type|where|rate"))
            .toList();
  }

  static boolean isSide(String name) {
    return KEYS.contains(name);
  }

  void read(Table table, int dimensions, Case.Builder builder) {
    table.allowOnly(KEYS);
    List<Side> unnamed = new ArrayList<>();
    for (Side side : Side.values()) {
      table.find(side.key()).ifPresent(s -> builder.boundary(side, patches(s, List.of(side))));
      if (!table.has(side.key()) && side.axis() < dimensions) {
        unnamed.add(side);
      }
    }
    table.find(DEFAULT).ifPresent(s -> builder.boundaries(patches(s, unnamed)));
    if (table.faults().isExcused("boundary." + DEFAULT)) {
      excuse(unnamed, table.faults());
    }
  }

  Sponge sponge(Table table) {
    table.allowOnly(keysOf(List.of("rate"), StateReader.ALL.stream().map(Variable::key).toList()));
    Field rate =
        table
            .require("rate", "give a formula of position that is zero outside the sponge")
            .map(setting -> StateReader.field(setting, false))
            .orElse(Field.constant(1));
    return new Sponge(rate, state(table, StateReader.ALL));
  }

  private List<String> keysOf(List<String> own, List<String> values) {
    return Stream.of(own, values, tracers).flatMap(List::stream).toList();
  }

  private State state(Table table, List<Variable> variables) {
    return StateReader.withTracers(StateReader.read(table, variables), table, tracers);
  }

  private Boundary[] patches(Setting setting, List<Side> sides) {
    List<Boundary> patches = new ArrayList<>();
    boolean covered = false;
    for (Setting item : setting.items()) {
      if (covered) {
        item.report("this patch is never reached, as one before it has no where");
      }
      Optional<Boundary> patch = patch(item, sides);
      patch.ifPresentOrElse(patches::add, () -> excuse(sides, setting.faults()));
      covered = patch.isPresent() && patch.get().region().isEmpty();
    }
    return patches.toArray(Boundary[]::new);
  }

  /** A side whose type is unknown is not also missing, nor at odds with its opposite. */
  private static void excuse(List<Side> sides, Faults faults) {
    for (Side side : sides) {
      faults.excuse("boundary." + side.key());
      faults.excuse("boundary." + Side.of(side.axis(), !side.isHigh()).key());
    }
  }

  private Optional<Boundary> patch(Setting setting, List<Side> sides) {
    if (!(setting.node() instanceof Node.Entries)) {
      return setting.choice(Boundary.Type.values()).map(type -> Boundary.of(type, State.empty()));
    }
    Table table = setting.table().orElseThrow();
    Optional<Boundary.Type> type =
        table.find("type").flatMap(s -> s.choice(Boundary.Type.values()));
    List<String> keys = type.map(Boundary.Type::keys).orElse(KEYS_OF_ANY_TYPE);
    table.allowOnly(keysOf(List.of("type", "where"), keys));
    table.require("type", "give one of " + TYPES);
    if (type.equals(Optional.of(Boundary.Type.WALL))) {
      sides.forEach(side -> forbidFlowThrough(table, side));
    }
    Optional<Boundary> boundary = type.map(kind -> boundary(kind, table));
    if (type.isEmpty()) {
      // Its values may have faults of their own.
      StateReader.read(table, StateReader.ALL);
    }
    Optional<Region> where = table.find("where").map(s -> s.region().orElse((x, y, z) -> false));
    return boundary.map(whole -> where.map(whole::where).orElse(whole));
  }

  private static void forbidFlowThrough(Table wall, Side side) {
    Optional<Setting> normal = wall.find(Variable.velocity(side.axis()).key());
    Optional<Formula> speed = normal.flatMap(s -> s.formula(Formula::ofSpaceAndTime));
    if (speed.isPresent() && speed.get().constantValue().orElse(1) != 0) {
      normal
          .orElseThrow()
          .report("points through the wall at " + side.key() + ", which can only slide");
    }
  }

  private Boundary boundary(Boundary.Type type, Table table) {
    List<Variable> variables =
        StateReader.ALL.stream().filter(each -> type.keys().contains(each.key())).toList();
    Boundary boundary = Boundary.of(type, state(table, variables));
    for (String key : type.keys()) {
      if (table.has(key) && variables.stream().noneMatch(each -> each.key().equals(key))) {
        Stream<Setting> items = table.find(key).orElseThrow().items().stream();
        boundary =
            boundary.with(key, items.map(s -> StateReader.field(s, false)).toArray(Field[]::new));
      }
    }
    return boundary;
  }
}
