package pond.internal.io.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import pond.model.Field;

/** The binary operators, and how they compile. */
enum Operator {
  OR("or", Level.OR),
  AND("and", Level.AND),
  LESS("<", Level.COMPARISON),
  AT_MOST("<=", Level.COMPARISON),
  GREATER(">", Level.COMPARISON),
  AT_LEAST(">=", Level.COMPARISON),
  EQUAL("==", Level.COMPARISON),
  UNEQUAL("!=", Level.COMPARISON),
  PLUS("+", Level.SUM),
  MINUS("-", Level.SUM),
  TIMES("*", Level.PRODUCT),
  OVER("/", Level.PRODUCT),
  POWER("^", Level.POWER);

  /** How tightly operators bind, loosest first. */
  enum Level {
    OR,
    AND,
    COMPARISON,
    SUM,
    PRODUCT,
    POWER
  }

  private static final int LONGEST_NESTED_CHAIN = 3;

  private final String symbol;
  private final Level level;

  Operator(String symbol, Level level) {
    this.symbol = symbol;
    this.level = level;
  }

  static Optional<Operator> find(String symbol, Level level) {
    return Arrays.stream(values())
        .filter(o -> o.level == level && o.symbol.equals(symbol))
        .findAny();
  }

  /** Joins operands from left to right. A long chain becomes a loop, which needs no stack. */
  static Term chain(List<Term> operands, List<Operator> operators) {
    if (operators.size() <= LONGEST_NESTED_CHAIN) {
      Term joined = operands.getFirst();
      for (int i = 0; i < operators.size(); i++) {
        joined = operators.get(i).join(joined, operands.get(i + 1));
      }
      return joined;
    }
    Field[] codes = operands.stream().map(Term::code).toArray(Field[]::new);
    Operator[] steps = operators.toArray(Operator[]::new);
    Field loop =
        (x, y, z, t) -> {
          double result = codes[0].at(x, y, z, t);
          for (int i = 0; i < steps.length; i++) {
            result = steps[i].apply(result, codes[i + 1].at(x, y, z, t));
          }
          return result;
        };
    return Term.folded(loop, steps[0].givesCondition(), operands);
  }

  Term join(Term left, Term right) {
    Field a = left.code();
    Field b = right.code();
    Field code =
        switch (this) {
          case OR -> (x, y, z, t) -> truth(a.at(x, y, z, t) != 0 || b.at(x, y, z, t) != 0);
          case AND -> (x, y, z, t) -> truth(a.at(x, y, z, t) != 0 && b.at(x, y, z, t) != 0);
          case PLUS -> (x, y, z, t) -> a.at(x, y, z, t) + b.at(x, y, z, t);
          case MINUS -> (x, y, z, t) -> a.at(x, y, z, t) - b.at(x, y, z, t);
          case TIMES -> (x, y, z, t) -> a.at(x, y, z, t) * b.at(x, y, z, t);
          case OVER -> (x, y, z, t) -> a.at(x, y, z, t) / b.at(x, y, z, t);
          case POWER -> right.isConstant() ? power(a, right.value()) : both(this::apply, a, b);
          default -> both(this::apply, a, b);
        };
    return Term.folded(code, givesCondition(), List.of(left, right));
  }

  private static Field both(DoubleBinaryOperator operation, Field a, Field b) {
    return (x, y, z, t) -> operation.applyAsDouble(a.at(x, y, z, t), b.at(x, y, z, t));
  }

  private static Field power(Field base, double exponent) {
    if (exponent == 2) {
      return (x, y, z, t) -> square(base.at(x, y, z, t));
    }
    return (x, y, z, t) -> raise(base.at(x, y, z, t), exponent);
  }

  /** A power, with short cuts for the exponents of geometry and of Sutherland's law. */
  static double raise(double base, double exponent) {
    if (exponent == 2) {
      return square(base);
    } else if (exponent == 3) {
      return square(base) * base;
    } else if (exponent == 4) {
      return square(square(base));
    } else if (exponent == 0.5) {
      return Math.sqrt(base);
    } else if (exponent == 1.5) {
      return base * Math.sqrt(base);
    }
    return StrictMath.pow(base, exponent);
  }

  private double apply(double a, double b) {
    return switch (this) {
      case OR -> truth(a != 0 || b != 0);
      case AND -> truth(a != 0 && b != 0);
      case LESS -> truth(a < b);
      case AT_MOST -> truth(a <= b);
      case GREATER -> truth(a > b);
      case AT_LEAST -> truth(a >= b);
      case EQUAL -> truth(a == b);
      case UNEQUAL -> truth(a != b);
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case OVER -> a / b;
      case POWER -> raise(a, b);
    };
  }

  private boolean givesCondition() {
    return level == Level.OR || level == Level.AND || level == Level.COMPARISON;
  }

  private static double square(double value) {
    return value * value;
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
