package pond.internal.io.formula;

import java.util.List;
import pond.model.Field;

/**
 * A compiled part of a formula.
 *
 * @param code evaluates it; a formula's variables fill the four arguments in order
 * @param isCondition whether it is a truth value, 1 or 0
 */
record Term(Field code, boolean isCondition) {
  /** Code whose value is known already. */
  record Constant(double value) implements Field {
    @Override
    public double at(double x, double y, double z, double t) {
      return value;
    }
  }

  static Term of(double value) {
    return new Term(new Constant(value), false);
  }

  static Term variable(int position) {
    Field code =
        switch (position) {
          case 0 -> (x, y, z, t) -> x;
          case 1 -> (x, y, z, t) -> y;
          case 2 -> (x, y, z, t) -> z;
          default -> (x, y, z, t) -> t;
        };
    return new Term(code, false);
  }

  /** A term that is evaluated once and for all if its operands are constant. */
  static Term folded(Field code, boolean isCondition, List<Term> operands) {
    boolean constant = operands.stream().allMatch(Term::isConstant);
    return new Term(constant ? new Constant(code.at(0, 0, 0, 0)) : code, isCondition);
  }

  boolean isConstant() {
    return code instanceof Constant;
  }

  /** The value of a constant term. */
  double value() {
    return code.at(0, 0, 0, 0);
  }

  Term negated() {
    return folded((x, y, z, t) -> -code.at(x, y, z, t), false, List.of(this));
  }

  Term not() {
    return folded((x, y, z, t) -> code.at(x, y, z, t) == 0 ? 1 : 0, true, List.of(this));
  }
}
