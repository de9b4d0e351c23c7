package pond.internal.io.formula;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pond.internal.io.formula.Lexer.Kind;
import pond.internal.io.formula.Lexer.Token;
import pond.internal.io.formula.Operator.Level;
import pond.internal.io.text.Spelling;

/** Recursive descent over a formula's tokens, which compiles as it goes. */
final class Parser {
  private static final String DECIMAL_COMMA = "write decimals with a point, as in 0.5";
  private static final Pattern FORTRAN_EXPONENT = Pattern.compile("[dDqQ]([-+]?\\d+)");

  private static final List<String> POSITION = List.of("x", "y", "z");

  private final String text;
  private final Scope scope;
  private final List<String> variables;
  private final List<Token> tokens;
  private final Set<String> usedVariables = new LinkedHashSet<>();
  private int position;
  private int depth;
  private int deepest;
  private int length;

  Parser(String text, Scope scope, List<String> variables) throws FormulaException {
    this.text = text;
    this.scope = scope;
    this.variables = variables;
    length = text.length();
    tokens = Lexer.tokens(text);
  }

  Term parse() throws FormulaException {
    if (peek().kind() == Kind.END) {
      throw new FormulaException("the formula is empty");
    }
    Term term = chain(Level.OR);
    if (peek().kind() != Kind.END) {
      throw missingOperator();
    }
    return term;
  }

  Definition definition(Term parsed) {
    return new Definition(parsed, List.copyOf(usedVariables), length, deepest);
  }

  private Term chain(Level level) throws FormulaException {
    List<Term> operands = new ArrayList<>(List.of(operand(level)));
    List<Operator> operators = new ArrayList<>();
    while (true) {
      Optional<Operator> operator = Operator.find(peek().text(), level);
      if (operator.isEmpty()) {
        return Operator.chain(operands, operators);
      }
      if (level == Level.COMPARISON && !operators.isEmpty()) {
        throw fault(peek(), "comparisons do not chain; write a < b and b < c");
      }
      position++;
      operators.add(operator.get());
      operands.add(operand(level));
    }
  }

  private Term operand(Level level) throws FormulaException {
    return switch (level) {
      case OR -> chain(Level.AND);
      case AND -> negation();
      case COMPARISON -> chain(Level.SUM);
      case SUM -> chain(Level.PRODUCT);
      case PRODUCT, POWER -> signed();
    };
  }

  private Term negation() throws FormulaException {
    if (!accept("not")) {
      return chain(Level.COMPARISON);
    }
    descend();
    Term term = negation().not();
    depth--;
    return term;
  }

  /** A sign binds more loosely than a power, and powers group from the right. */
  private Term signed() throws FormulaException {
    descend();
    Term term;
    if (accept("-")) {
      term = signed().negated();
    } else if (accept("+")) {
      term = signed();
    } else {
      Term base = atom();
      term = accept("^") ? Operator.POWER.join(base, signed()) : base;
    }
    depth--;
    return term;
  }

  private Term atom() throws FormulaException {
    Token token = peek();
    if (accept("(")) {
      Term inner = chain(Level.OR);
      close(token);
      return inner;
    }
    position++;
    return switch (token.kind()) {
      case NUMBER -> number(token);
      case NAME -> peek().text().equals("(") ? call(token) : name(token);
      case SYMBOL -> throw fault(token, "a value is missing before " + token.text());
      case END -> throw fault(token, "a value is missing at the end");
    };
  }

  private Term number(Token token) throws FormulaException {
    double value = Double.parseDouble(token.text());
    if (Double.isInfinite(value)) {
      throw fault(token, "this number is too large");
    }
    return Term.of(value);
  }

  private Term name(Token token) throws FormulaException {
    String name = token.text();
    if (variables.contains(name)) {
      usedVariables.add(name);
      return Term.variable(variables.indexOf(name));
    }
    Definition named = scope.lookUp(name, variables, reason -> fault(token, reason));
    usedVariables.addAll(named.variables());
    // Names that each use the last one twice would otherwise double the work without end.
    length += named.length();
    deepest = Math.max(deepest, depth + named.depth());
    if (named.length() > 0 && (length > Formula.LONGEST || deepest > Formula.DEEPEST)) {
      throw fault(
          token,
          ("with " + name + " written out, the formula passes the limit of " + Formula.LONGEST)
              + (" characters, nested " + Formula.DEEPEST + " deep"));
    }
    return named.term();
  }

  private Term call(Token function) throws FormulaException {
    String name = function.text();
    if (!Functions.names().contains(name)) {
      throw fault(
          function,
          variables.contains(name) || scope.defines(name)
              ? name + " is not a function; to multiply, write " + name + "*(...)"
              : ("unknown function " + Spelling.quote(name) + "; ")
                  + Spelling.advice(name, Functions.names()));
    }
    Token opening = tokens.get(position++);
    if (name.equals("noise") && peek().text().equals(")")) {
      throw fault(function, "noise needs a seed, as in noise(1)");
    }
    List<Term> arguments = new ArrayList<>();
    boolean doubtfulComma = false;
    do {
      arguments.add(chain(Level.OR));
      doubtfulComma |= atCommaBetweenDigits();
    } while (accept(","));
    close(opening);
    Optional<String> objection = Functions.objection(name, arguments.size());
    if (objection.isPresent()) {
      String reason = name + " has " + arguments.size() + " but takes " + objection.get();
      throw fault(function, doubtfulComma ? reason + "; " + DECIMAL_COMMA : reason);
    }
    if (doubtfulComma && arguments.size() > 2 && Functions.isOpenEnded(name)) {
      throw fault(
          function,
          "a comma between digits is in doubt; put a space after it, or " + DECIMAL_COMMA);
    }
    return name.equals("noise") ? noise(function, arguments) : Functions.call(name, arguments);
  }

  private Term noise(Token function, List<Term> arguments) throws FormulaException {
    Term seed = arguments.getFirst();
    if (!seed.isConstant() || seed.value() != (int) seed.value()) {
      throw fault(
          function, "noise takes a whole number as its seed first: noise(1) or noise(1, x/0.1)");
    }
    if (arguments.size() > 1) {
      return Noise.smooth((long) seed.value(), arguments.subList(1, arguments.size()));
    }
    if (!variables.containsAll(POSITION)) {
      throw fault(function, "noise(seed) depends on the position, but " + Scope.rule(variables));
    }
    usedVariables.addAll(POSITION);
    return Noise.white((long) seed.value());
  }

  private void close(Token opening) throws FormulaException {
    if (!accept(")")) {
      throw peek().kind() == Kind.END
          ? fault(opening, "this ( is never closed")
          : missingOperator();
    }
  }

  /** Explains a token that follows a complete value, where only an operator could. */
  private FormulaException missingOperator() {
    Token token = peek();
    String before = tokens.get(position - 1).text();
    String lower = token.text().toLowerCase(Locale.ROOT);
    String reason;
    if (atCommaBetweenDigits()) {
      reason = "this looks like a decimal comma; " + DECIMAL_COMMA;
    } else if (lower.equals(",")) {
      reason = "a comma belongs only between a function's arguments";
    } else if (lower.equals(")")) {
      reason = "this ) closes nothing";
    } else if (lower.equals("not")) {
      reason = "and or or is missing before not";
    } else if (lower.equals("and") || lower.equals("or")) {
      reason = "write " + lower + " in lower case";
    } else if (token.kind() == Kind.NUMBER && tokens.get(position - 1).kind() == Kind.NUMBER) {
      reason = "two numbers in a row; write a number without spaces, and with one point at most";
    } else if (token.kind() == Kind.NAME) {
      reason = strayName(tokens.get(position - 1), token);
    } else {
      reason = multiply(before, token.text());
    }
    return fault(token, reason);
  }

  /** Explains a name that follows a value. Only a known name is likely to be a factor. */
  private String strayName(Token before, Token token) {
    String name = token.text();
    boolean known = variables.contains(name) || scope.defines(name);
    boolean afterNumber = before.kind() == Kind.NUMBER;
    Matcher exponent = FORTRAN_EXPONENT.matcher(text).region(token.start(), text.length());
    if (afterNumber && before.end() == token.start() && exponent.lookingAt()) {
      return "write the exponent with e, as in " + before.text() + "e" + exponent.group(1);
    } else if (name.equals("if") || name.equals("then") || name.equals("else")) {
      return "choose between values with if(condition, then, otherwise)";
    } else if (name.equals("mod")) {
      return "write mod(a, b)";
    } else if (afterNumber && name.matches("[xX]\\d+")) {
      return multiply(before.text(), name.substring(1));
    } else if (known || !afterNumber || Functions.names().contains(name)) {
      return multiply(before.text(), name);
    } else if (name.equalsIgnoreCase("e")) {
      return "an exponent needs its digits right after the e, as in 1e-3";
    } else if (name.matches("_\\d+")) {
      return "write a number in a formula without _";
    }
    return ("a number takes no unit or suffix, and " + Spelling.quote(name) + " is no constant;")
        + " convert the value to the case's units";
  }

  private static String multiply(String left, String right) {
    return "an operator is missing; to multiply, write " + Spelling.quote(left + "*" + right);
  }

  private boolean atCommaBetweenDigits() {
    if (!peek().text().equals(",")) {
      return false;
    }
    Token before = tokens.get(position - 1);
    Token after = tokens.get(position + 1);
    return isWholeNumber(before)
        && after.kind() == Kind.NUMBER
        && !after.text().contains(".")
        && before.end() + 1 == after.start();
  }

  private static boolean isWholeNumber(Token token) {
    return token.kind() == Kind.NUMBER && token.text().chars().allMatch(Character::isDigit);
  }

  private void descend() throws FormulaException {
    deepest = Math.max(deepest, depth + 1);
    if (depth++ > Formula.DEEPEST) {
      throw fault(peek(), "the formula nests deeper than the limit of " + Formula.DEEPEST);
    }
  }

  private boolean accept(String symbol) {
    boolean found = peek().text().equals(symbol);
    position += found ? 1 : 0;
    return found;
  }

  private Token peek() {
    return tokens.get(position);
  }

  private FormulaException fault(Token token, String reason) {
    return FormulaException.at(text, token.start(), reason);
  }
}
