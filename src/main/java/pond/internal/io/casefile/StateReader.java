package pond.internal.io.casefile;

import java.util.List;
import java.util.Optional;
import pond.internal.io.formula.Formula;
import pond.model.Field;
import pond.model.State;
import pond.model.Variable;

/** Reads the values of the flow that a table gives. */
final class StateReader {
  static final List<Variable> ALL = List.of(Variable.values());
  static final List<Variable> THERMODYNAMIC = List.of(Variable.RHO, Variable.P, Variable.T);

  private StateReader() {}

  static State read(Table table, List<Variable> variables) {
    State state = State.empty();
    for (Variable variable : variables) {
      Optional<Setting> setting = table.find(variable.key());
      if (setting.isPresent()) {
        state = state.with(variable, field(setting.get(), THERMODYNAMIC.contains(variable)));
      }
    }
    return state;
  }

  /** A state with those of the tracers that a table gives. */
  static State withTracers(State flow, Table table, List<String> tracers) {
    State state = flow;
    for (String name : tracers) {
      if (table.has(name)) {
        state = state.withTracer(name, field(table.find(name).orElseThrow(), false));
      }
    }
    return state;
  }

  /** The setting as a field. A faulty one is reported, and gets a stand-in. */
  static Field field(Setting setting, boolean positive) {
    Optional<Formula> formula = setting.formula(Formula::ofSpaceAndTime);
    if (positive && formula.isPresent() && formula.get().constantValue().orElse(1) <= 0) {
      setting.report("must be positive, not " + formula.get().constantValue().getAsDouble());
    }
    return formula.map(Formula::asField).orElse(Field.constant(1));
  }
}
