package pond.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What happens at a side of the box, or at a patch of it. */
public final class Boundary {
  /** The kinds of boundary, each with its keys and the rules that they follow. */
  @SuppressWarnings("ImmutableEnumChecker") // The rules are method references without state.
  public enum Type implements Choice {
    PERIODIC("", PatchRules::periodic),
    OUTFLOW("p relaxation", PatchRules::outflow),
    SLIP("", _ -> {}),
    INFLOW("rho ux uy uz p T", PatchRules::wholeState),
    WALL("ux uy uz T", _ -> {}),
    RESERVOIR("p T direction", PatchRules::reservoir),
    INLET("ux uy uz T mass_flux", PatchRules::inlet),
    FARFIELD("rho ux uy uz p T", PatchRules::wholeState);

    private final String keys;
    private final Consumer<PatchRules> rules;

    Type(String keys, Consumer<PatchRules> rules) {
      this.keys = keys;
      this.rules = rules;
    }

    /** What it can be given, as named in case files: variables, and settings of its own. */
    public List<String> keys() {
      return keys.isEmpty() ? List.of() : List.of(keys.split(" "));
    }

    /** Whether it lets in gas of its own, whose tracers its {@link State} can give. */
    public boolean takesTracers() {
      return this == INFLOW || this == RESERVOIR || this == INLET || this == FARFIELD;
    }

    void check(PatchRules patch) {
      rules.accept(patch);
    }
  }

  private final Type type;
  private final State state;
  private final Map<String, List<Field>> settings;
  private final @Nullable Region where;

  private Boundary(
      Type type, State state, Map<String, List<Field>> settings, @Nullable Region where) {
    this.type = type;
    this.state = state;
    this.settings = settings;
    this.where = where;
  }

  /** A boundary of any type. Building the case checks that it has what the type needs. */
  public static Boundary of(Type type, State state) {
    return new Boundary(type, state, Map.of(), null);
  }

  /** Joins this side to the opposite one, which must be periodic too. */
  public static Boundary periodic() {
    return of(Type.PERIODIC, State.empty());
  }

  /** Lets the flow leave, and holds nothing. */
  public static Boundary outflow() {
    return of(Type.OUTFLOW, State.empty());
  }

  /** Lets the flow and its sound leave, and reaches a pressure. It may have a "relaxation". */
  public static Boundary outflow(Field pressure) {
    return of(Type.OUTFLOW, State.empty().with(Variable.P, pressure));
  }

  /** A symmetry plane or inviscid wall. */
  public static Boundary slip() {
    return of(Type.SLIP, State.empty());
  }

  /** Holds a state just outside the side. */
  public static Boundary inflow(State state) {
    return of(Type.INFLOW, state);
  }

  /**
   * A no-slip wall. The state may give its velocity along the side, and its temperature; without
   * one it is adiabatic.
   */
  public static Boundary wall(State state) {
    return of(Type.WALL, state);
  }

  /** Gas enters with a total pressure and temperature, along the normal or a "direction". */
  public static Boundary reservoir(Field pressure, Field temperature) {
    return of(
        Type.RESERVOIR, State.empty().with(Variable.P, pressure).with(Variable.T, temperature));
  }

  /**
   * A subsonic inlet. The state gives its temperature, and its velocity unless a "mass_flux" does.
   */
  public static Boundary inlet(State state) {
    return of(Type.INLET, state);
  }

  /** A free stream, whichever way gas crosses the side. Waves leave. */
  public static Boundary farfield(State state) {
    return of(Type.FARFIELD, state);
  }

  /**
   * This boundary with one of its type's {@link Type#keys} that is no {@link Variable}: one field,
   * or a vector's components.
   */
  public Boundary with(String key, Field... values) {
    Map<String, List<Field>> more = new HashMap<>(settings);
    more.put(key, List.of(values));
    return new Boundary(type, state, Map.copyOf(more), where);
  }

  /** This boundary as a patch: it holds only on the part of its side that lies in the region. */
  public Boundary where(Region region) {
    return new Boundary(type, state, settings, region);
  }

  /** The kind of boundary. */
  public Type type() {
    return type;
  }

  /** The variables that it was given. */
  public State state() {
    return state;
  }

  /** What it was given {@link #with} a key; empty if nothing. */
  public List<Field> setting(String key) {
    return settings.getOrDefault(key, List.of());
  }

  /** Whether nothing that it was given depends on time. */
  public boolean isSteady() {
    return state.isSteady()
        && settings.values().stream().flatMap(List::stream).allMatch(Field::isSteady);
  }

  /** The region of a patch; empty if the boundary holds everywhere. */
  public Optional<Region> region() {
    return Optional.ofNullable(where);
  }

  List<String> settingKeys() {
    return settings.keySet().stream().sorted().toList();
  }
}
