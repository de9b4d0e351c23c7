package pond.internal.io.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import pond.internal.io.formula.Formula;
import pond.internal.io.formula.FormulaException;
import pond.internal.io.formula.Scope;
import pond.internal.io.text.Spelling;
import pond.model.Choice;
import pond.model.Field;
import pond.model.Region;

/** One value of a case. Each way to read it reports what is wrong, and then gives nothing. */
record Setting(String key, Node node, Scope scope, Faults faults) {
  /** Whole numbers up to this size are exact as doubles. */
  static final long LARGEST_WHOLE = 1L << 53;

  /** One of the ways in which {@link Formula} compiles. */
  @FunctionalInterface
  interface Compiler<T> {
    T compile(String text, Scope scope) throws FormulaException;
  }

  <T> Optional<T> refuse(String reason) {
    report(reason);
    return Optional.empty();
  }

  void report(String reason) {
    if (node instanceof Node.Unreadable) {
      faults.excuse(key);
    } else {
      faults.add(node.origin(), key, reason);
    }
  }

  /** Notes a doubt that does not keep the case from running. */
  void warn(String reason) {
    faults.warn(node.origin(), key, reason);
  }

  Optional<Double> number() {
    return formula(Formula::constant);
  }

  Optional<Double> positive() {
    return number().flatMap(v -> v > 0 ? Optional.of(v) : refuse("must be positive, not " + v));
  }

  Optional<Long> whole(long least, long most) {
    return number().flatMap(value -> whole(value, least, most));
  }

  private Optional<Long> whole(double value, long least, long most) {
    // A formula such as 0.1*3*1000 misses its whole number by round-off.
    long nearest = Math.round(value);
    if (value < least - 0.5 || value > most) {
      String shown = Math.abs(value) < LARGEST_WHOLE ? "" + nearest : "" + value;
      return refuse("must be from " + least + " to " + most + ", not " + shown);
    }
    return Math.abs(value - nearest) <= 4 * Math.ulp(value)
        ? Optional.of(nearest)
        : refuse("must be a whole number, not " + value);
  }

  /** Compiles a formula, of which a plain number is the simplest kind. */
  <T> Optional<T> formula(Compiler<T> compiler) {
    return switch (node) {
      case Node.Scalar(Double value, _) when !Double.isFinite(value) ->
          refuse("must be a finite number, not " + value);
      case Node.Scalar(Number value, _) -> compile(compiler, value.toString());
      case Node.Scalar(String text, _) -> compile(compiler, text);
      default -> wrongType("a number, or a formula in quotes");
    };
  }

  Optional<Region> region() {
    return condition(Formula::region);
  }

  Optional<Field> movingRegion() {
    return condition(Formula::movingRegion);
  }

  private <T> Optional<T> condition(Compiler<T> compiler) {
    return node instanceof Node.Scalar(String text, _)
        ? compile(compiler, text)
        : wrongType("a condition in quotes, such as \"x < 1\"");
  }

  private <T> Optional<T> compile(Compiler<T> compiler, String text) {
    try {
      return Optional.of(compiler.compile(text, scope));
    } catch (FormulaException fault) {
      faults.excuse(key);
      return fault.isFollowOn() ? Optional.empty() : refuse(String.valueOf(fault.getMessage()));
    }
  }

  Optional<String> text() {
    return node instanceof Node.Scalar(String text, _)
        ? Optional.of(text)
        : wrongType("text in quotes");
  }

  Optional<Boolean> flag() {
    if (node instanceof Node.Scalar(Object value, _)
        && value.toString().matches("(?i)true|false")) {
      return Optional.of(Boolean.parseBoolean(value.toString()));
    }
    return wrongType("true or false");
  }

  /** One of the options, named in any letter case. */
  <E extends Choice> Optional<E> choice(E[] options) {
    List<String> names = Arrays.stream(options).map(Choice::key).toList();
    if (!(node instanceof Node.Scalar(String text, _))) {
      return wrongType("one of " + String.join(", ", names));
    }
    String wanted = text.strip().replace('_', '-');
    for (E option : options) {
      if (option.key().replace('_', '-').equalsIgnoreCase(wanted)) {
        return Optional.of(option);
      }
    }
    String nearest =
        ForeignWords.type(text, names)
            .map(advice -> advice + " ")
            .or(() -> Spelling.nearest(wanted, names).map(n -> "did you mean " + n + "? "))
            .orElse("");
    return refuse(
        ("unknown choice " + Spelling.quote(text) + "; " + nearest)
            + ("(choose from " + String.join(", ", names) + ")"));
  }

  /** The entries of a list. A lone value counts as a list of one. */
  List<Setting> items() {
    if (!(node instanceof Node.Items(List<Node> items, _))) {
      return List.of(this);
    }
    if (items.size() > Limits.LIST_ENTRIES) {
      report("has " + items.size() + " entries, and the limit is " + Limits.LIST_ENTRIES);
      return List.of();
    }
    List<Setting> settings = new ArrayList<>();
    for (Node item : items) {
      String numbered = item instanceof Node.Entries ? key + "." + (settings.size() + 1) : key;
      settings.add(new Setting(numbered, item, scope, faults));
    }
    return settings;
  }

  Optional<Table> table() {
    return node instanceof Node.Entries entries
        ? Optional.of(new Table(key, entries, scope, faults))
        : wrongType("a table");
  }

  private <T> Optional<T> wrongType(String wanted) {
    return refuse("must be " + wanted + ", not " + node.describe());
  }
}
