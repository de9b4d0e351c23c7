package pond.internal.io.formula;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import pond.internal.io.text.Spelling;
import pond.model.Field;
import pond.model.Region;

/** A compiled formula. It is immutable, so any number of threads may evaluate it. */
public final class Formula {
  /** The most characters in a formula. */
  public static final int LONGEST = 65_536;

  /** The most brackets, calls, signs and powers that may lie inside each other. */
  public static final int DEEPEST = 200;

  private final Field code;
  private final boolean steady;
  private final boolean condition;
  private final Definition definition;

  private Formula(String text, Scope scope, String... variables) throws FormulaException {
    if (text.length() > LONGEST) {
      throw new FormulaException(
          "the formula has " + text.length() + " characters, and the limit is " + LONGEST);
    }
    Parser parser = new Parser(text, scope, List.of(variables));
    Term term = parser.parse();
    code = term.code();
    condition = term.isCondition();
    definition = parser.definition(term);
    steady = !definition.variables().contains("t");
    if (term.isConstant() && !Double.isFinite(term.value())) {
      throw new FormulaException(
          Spelling.quote(text) + " gives " + term.value() + ", not a finite number");
    }
  }

  /** Evaluates a formula that has no variables. */
  public static double constant(String text, Scope scope) throws FormulaException {
    return new Formula(text, scope).code.at(0, 0, 0, 0);
  }

  /** Compiles a formula of {@code x}, {@code y}, {@code z} and {@code t}. */
  public static Formula ofSpaceAndTime(String text, Scope scope) throws FormulaException {
    return new Formula(text, scope, "x", "y", "z", "t");
  }

  /** Compiles a formula of one coordinate. */
  public static Formula ofCoordinate(String text, Scope scope, int axis) throws FormulaException {
    return new Formula(text, scope, "xyz".substring(axis, axis + 1));
  }

  /** Compiles a formula of {@code T}. */
  public static Formula ofTemperature(String text, Scope scope) throws FormulaException {
    return new Formula(text, scope, "T");
  }

  /** Compiles a condition on {@code x}, {@code y} and {@code z}. */
  public static Region region(String text, Scope scope) throws FormulaException {
    Field code = condition(text, scope, "x", "y", "z").code;
    return (x, y, z) -> code.at(x, y, z, 0) != 0;
  }

  /**
   * Compiles a condition that may also depend on {@code t}, as a field that is not zero where it
   * holds.
   */
  public static Field movingRegion(String text, Scope scope) throws FormulaException {
    return condition(text, scope, "x", "y", "z", "t").asField();
  }

  private static Formula condition(String text, Scope scope, String... variables)
      throws FormulaException {
    Formula formula = new Formula(text, scope, variables);
    if (!formula.condition) {
      throw new FormulaException(
          Spelling.quote(text) + " is a number; write a condition, such as \"x^2 + y^2 < 1\"");
    }
    return formula;
  }

  Definition definition() {
    return definition;
  }

  /** The formula's value, if it depends on no variable. */
  public OptionalDouble constantValue() {
    return code instanceof Term.Constant(double value)
        ? OptionalDouble.of(value)
        : OptionalDouble.empty();
  }

  /** A formula of space and time as a field, which is steady unless it uses {@code t}. */
  public Field asField() {
    return steady ? Field.steady(code) : code;
  }

  /** A formula of one variable as a function. */
  public DoubleUnaryOperator asFunction() {
    return value -> code.at(value, 0, 0, 0);
  }
}
