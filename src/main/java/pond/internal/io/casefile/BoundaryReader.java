package pond.internal.io.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pond.internal.io.formula.Formula;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Region;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** Reads {@code [boundary]}. */
final class BoundaryReader {
  private static final String DEFAULT = "default";
  private static final List<String> KEYS =
      Stream.concat(Arrays.stream(Side.values()).map(Side::key), Stream.of(DEFAULT)).toList();

  private BoundaryReader() {}

  static boolean isSide(String name) {
    return KEYS.contains(name);
  }

  static void read(Table table, int dimensions, Case.Builder builder) {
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

  private static Boundary[] patches(Setting setting, List<Side> sides) {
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

  private static Optional<Boundary> patch(Setting setting, List<Side> sides) {
    if (!(setting.node() instanceof Node.Entries)) {
      return setting.choice(Boundary.Type.values()).map(type -> boundary(type, State.empty()));
    }
    Table table = setting.table().orElseThrow();
    Optional<Boundary.Type> type =
        table.find("type").flatMap(s -> s.choice(Boundary.Type.values()));
    List<Variable> variables = type.map(BoundaryReader::variables).orElse(StateReader.ALL);
    table.allowOnly(
        Stream.concat(Stream.of("type", "where"), variables.stream().map(Variable::key)).toList());
    table.require("type", "give periodic, outflow, slip, inflow or wall");
    State state = StateReader.read(table, variables);
    if (type.equals(Optional.of(Boundary.Type.WALL))) {
      sides.forEach(side -> forbidFlowThrough(table, side));
    }
    Optional<Boundary> boundary = type.map(kind -> boundary(kind, state));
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

  private static List<Variable> variables(Boundary.Type type) {
    return switch (type) {
      case PERIODIC, SLIP -> List.of();
      case OUTFLOW -> List.of(Variable.P);
      case INFLOW -> StateReader.ALL;
      case WALL -> List.of(Variable.UX, Variable.UY, Variable.UZ, Variable.T);
    };
  }

  private static Boundary boundary(Boundary.Type type, State state) {
    return switch (type) {
      case PERIODIC -> Boundary.periodic();
      case SLIP -> Boundary.slip();
      case OUTFLOW -> state.given(Variable.P).map(Boundary::outflow).orElseGet(Boundary::outflow);
      case INFLOW -> Boundary.inflow(state);
      case WALL -> Boundary.wall(state);
    };
  }
}
