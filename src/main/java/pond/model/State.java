package pond.model;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/**
 * Given values of the flow. An initial or inflow state needs two of density, pressure and
 * temperature; a velocity that is not given is zero.
 */
public final class State {
  private static final State EMPTY = new State(new EnumMap<>(Variable.class));

  private final Map<Variable, Field> fields;

  private State(Map<Variable, Field> fields) {
    this.fields = fields;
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
    return new State(more);
  }

  /** The field given for a variable, if any. */
  public Optional<Field> given(Variable variable) {
    return Optional.ofNullable(fields.get(variable));
  }

  /** Whether no variable depends on time. */
  public boolean isSteady() {
    return fields.values().stream().allMatch(Field::isSteady);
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
