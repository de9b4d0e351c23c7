package pond.model;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Given values of the flow. An initial or inflow state needs two of density, pressure and
 * temperature; a velocity that is not given is zero.
 */
public final class State {
  private static final State EMPTY = new State(new EnumMap<>(Variable.class), Map.of());

  private final Map<Variable, Field> fields;

  private final Map<String, Field> tracers;

  private State(Map<Variable, Field> fields, Map<String, Field> tracers) {
    this.fields = fields;
    this.tracers = tracers;
  }

  /** A state with nothing given yet. */
  public static State empty() {
    return EMPTY;
  }

  /** This state with a variable set to a constant. */
  public State with(Variable variable, double value) {
    return with(variable, Field.constant(value));
  }

  /** This state with a variable set to a field. */
  public State with(Variable variable, Field field) {
    Map<Variable, Field> more = new EnumMap<>(fields);
    more.put(variable, field);
    return new State(more, tracers);
  }

  /** This state with a {@link Tracer}'s value, for a sponge or a side that lets gas in. */
  public State withTracer(String name, Field field) {
    Map<String, Field> more = new HashMap<>(tracers);
    more.put(name, field);
    return new State(fields, more);
  }

  /** The field given for a tracer, if any. */
  public Optional<Field> tracer(String name) {
    return Optional.ofNullable(tracers.get(name));
  }

  /** The field given for a variable, if any. */
  public Optional<Field> given(Variable variable) {
    return Optional.ofNullable(fields.get(variable));
  }

  /** Whether no variable depends on time. Tracers do not count. */
  public boolean isSteady() {
    return fields.values().stream().allMatch(Field::isSteady);
  }

  List<String> tracers() {
    return tracers.keySet().stream().sorted().toList();
  }

  void requireComplete(String key) {
    int thermodynamic = 0;
    for (Variable variable : new Variable[] {Variable.RHO, Variable.P, Variable.T}) {
      thermodynamic += fields.containsKey(variable) ? 1 : 0;
    }
    InvalidCaseException.require(
        thermodynamic == 2, key, "needs exactly two of rho, p and T, but has " + thermodynamic);
  }
}
