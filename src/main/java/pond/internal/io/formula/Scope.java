package pond.internal.io.formula;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import pond.internal.io.text.Spelling;

/**
 * The constants and named formulas that formulas may use. Compiled formulas keep no link to their
 * scope.
 */
public final class Scope {
  private static final List<String> RESERVED =
      List.of("x", "y", "z", "t", "T", "dx", "dy", "dz", "pi", "and", "or", "not", "if");
  private static final Map<String, String> HABITS =
      Map.of("e", "write exp(1), or exp(a) for e^a", "π", "write pi");

  private final Map<String, Definition> values =
      new LinkedHashMap<>(Map.of("pi", Definition.of(Math.PI)));
  private final Map<String, String> withheld = new HashMap<>();
  private final Set<String> failed = new HashSet<>();
  private final Set<String> used;

  /** A scope that holds only {@code pi}. */
  public Scope() {
    this(new HashSet<>());
  }

  private Scope(Set<String> used) {
    this.used = used;
  }

  /** A fresh scope whose uses of a name count as uses in this one. */
  public Scope sibling() {
    return new Scope(used);
  }

  /** Why a user's constant cannot have this name, if it cannot. */
  public static Optional<String> objection(String name) {
    if (RESERVED.contains(name)) {
      return Optional.of(name + " already has a meaning in formulas; choose another name");
    }
    return Lexer.NAME.matcher(name).matches()
        ? Optional.empty()
        : Optional.of("a constant's name has only letters, digits and _, and no digit first");
  }

  /** Gives a name a value. */
  public void define(String name, double value) {
    values.put(name, Definition.of(value));
  }

  /** Gives a name to a formula of space and time, which may be a constant. */
  public void define(String name, Formula formula) {
    Definition whole = formula.definition();
    values.put(
        name, whole.variables().isEmpty() ? new Definition(whole.term(), List.of(), 0, 0) : whole);
  }

  /** Explains why a name cannot be used until it is defined. */
  public void withhold(String name, String reason) {
    withheld.put(name, reason);
    failed.remove(name);
  }

  /** Marks a name whose definition failed, so that its uses are not reported as well. */
  public void markFailed(String name) {
    failed.add(name);
  }

  /** Whether any formula has used this constant. */
  public boolean wasUsed(String name) {
    return used.contains(name);
  }

  boolean defines(String name) {
    return values.containsKey(name);
  }

  Definition lookUp(String name, List<String> variables, Function<String, FormulaException> refusal)
      throws FormulaException {
    used.add(name);
    Definition value = values.get(name);
    if (value != null) {
      for (String variable : value.variables()) {
        if (!variables.contains(variable)) {
          throw refusal.apply(name + " depends on " + variable + ", but " + rule(variables));
        }
      }
      return value;
    }
    throw failed.contains(name)
        ? FormulaException.followOn(name)
        : refusal.apply(whyUnknown(name, variables));
  }

  static String rule(List<String> variables) {
    return "this value "
        + (variables.isEmpty() ? "must be constant" : "may use " + String.join(", ", variables));
  }

  private String whyUnknown(String name, List<String> variables) {
    if (withheld.containsKey(name)) {
      return name + " " + withheld.get(name);
    }
    if (RESERVED.contains(name)) {
      return name + " cannot be used here: " + rule(variables);
    }
    if (Functions.names().contains(name)) {
      return name + " is a function; write " + name + "(...)";
    }
    Set<String> known = new LinkedHashSet<>(variables);
    known.addAll(values.keySet());
    String advice =
        Optional.ofNullable(HABITS.get(name))
            .or(() -> Spelling.nearest(name, known).map(match -> "did you mean " + match + "?"))
            .orElse("define it under [constants]");
    return "unknown name " + Spelling.quote(name) + "; " + advice;
  }
}
