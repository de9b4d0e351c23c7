package pond.internal.io.formula;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;
import pond.model.Field;

/**
 * The functions of formulas. StrictMath gives the same bits on every machine, and its even and odd
 * functions are exactly so, which keeps a symmetric case symmetric.
 */
final class Functions {
  private static final Map<String, DoubleUnaryOperator> UNARY =
      Map.ofEntries(
          unary("abs", Math::abs),
          unary("sign", Math::signum),
          unary("floor", Math::floor),
          unary("ceil", Math::ceil),
          unary("round", Functions::roundHalfAway),
          unary("sqrt", Math::sqrt),
          unary("cbrt", StrictMath::cbrt),
          unary("exp", StrictMath::exp),
          unary("log", StrictMath::log),
          unary("ln", StrictMath::log),
          unary("log10", StrictMath::log10),
          unary("sin", StrictMath::sin),
          unary("cos", StrictMath::cos),
          unary("tan", StrictMath::tan),
          unary("asin", StrictMath::asin),
          unary("acos", StrictMath::acos),
          unary("atan", StrictMath::atan),
          unary("sinh", StrictMath::sinh),
          unary("cosh", StrictMath::cosh),
          unary("tanh", StrictMath::tanh),
          unary("erf", a -> Double.isNaN(a) ? a : Math.copySign(Erf.erf(Math.abs(a)), a)));
  private static final Map<String, DoubleBinaryOperator> BINARY =
      Map.of(
          "atan2", StrictMath::atan2,
          "pow", Operator::raise,
          "mod", (a, b) -> a - b * Math.floor(a / b),
          "hypot", StrictMath::hypot,
          "min", Math::min,
          "max", Math::max);
  private static final Set<String> OPEN_ENDED = Set.of("hypot", "min", "max");
  private static final SortedSet<String> NAMES = allNames();

  private Functions() {}

  static SortedSet<String> names() {
    return NAMES;
  }

  /** Whether the function takes any number of arguments from two up. */
  static boolean isOpenEnded(String name) {
    return OPEN_ENDED.contains(name);
  }

  /** What the function takes, unless it takes this many arguments. */
  static Optional<String> objection(String name, int count) {
    if (name.equals("if")) {
      return unless(count == 3, "3 arguments: if(condition, then, otherwise)");
    } else if (name.equals("noise")) {
      return unless(
          count <= 1 + Noise.MOST_COORDINATES,
          "a seed and at most " + Noise.MOST_COORDINATES + " coordinates");
    } else if (UNARY.containsKey(name)) {
      return unless(count == 1, "1 argument");
    }
    return isOpenEnded(name)
        ? unless(count >= 2, "2 or more arguments")
        : unless(count == 2, "2 arguments");
  }

  static Term call(String name, List<Term> arguments) {
    Field first = arguments.getFirst().code();
    DoubleUnaryOperator unary = UNARY.get(name);
    if (unary != null) {
      return Term.folded(
          (x, y, z, t) -> unary.applyAsDouble(first.at(x, y, z, t)), false, arguments);
    }
    DoubleBinaryOperator binary = BINARY.get(name);
    if (binary == null) {
      return choice(arguments.get(0), arguments.get(1), arguments.get(2));
    }
    Field[] rest = arguments.stream().skip(1).map(Term::code).toArray(Field[]::new);
    Field reduction =
        (x, y, z, t) -> {
          double result = first.at(x, y, z, t);
          for (Field next : rest) {
            result = binary.applyAsDouble(result, next.at(x, y, z, t));
          }
          return result;
        };
    return Term.folded(reduction, false, arguments);
  }

  private static Term choice(Term condition, Term then, Term otherwise) {
    if (condition.isConstant()) {
      return condition.value() != 0 ? then : otherwise;
    }
    Field test = condition.code();
    Field a = then.code();
    Field b = otherwise.code();
    return new Term(
        (x, y, z, t) -> test.at(x, y, z, t) != 0 ? a.at(x, y, z, t) : b.at(x, y, z, t),
        then.isCondition() && otherwise.isCondition());
  }

  private static double roundHalfAway(double value) {
    double nearest = Math.rint(value);
    return Math.abs(value - nearest) == 0.5 ? value + Math.copySign(0.5, value) : nearest;
  }

  private static Optional<String> unless(boolean holds, String objection) {
    return holds ? Optional.empty() : Optional.of(objection);
  }

  private static Map.Entry<String, DoubleUnaryOperator> unary(String name, DoubleUnaryOperator f) {
    return Map.entry(name, f);
  }

  private static SortedSet<String> allNames() {
    SortedSet<String> names = new TreeSet<>(UNARY.keySet());
    names.addAll(BINARY.keySet());
    names.add("if");
    names.add("noise");
    return Collections.unmodifiableSortedSet(names);
  }
}
