package pond.internal.io.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import pond.internal.io.formula.Lexer.Kind;
import pond.internal.io.formula.Lexer.Token;
import pond.internal.io.formula.Operator.Level;
import pond.internal.io.text.Spelling;

/** Recursive descent over a formula's tokens, which compiles as it goes. */
final class Parser {
  private static final String DECIMAL_COMMA = "write decimals with a point, as in 0.5";

  private final String text;
  private final Scope scope;
  private final List<String> variables;
  private final List<Token> tokens;
  private int position;
  private int depth;
  private boolean usesTime;

  Parser(String text, Scope scope, List<String> variables) throws FormulaException {
    this.text = text;
    this.scope = scope;
    this.variables = variables;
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

  boolean usesTime() {
    return usesTime;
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
      usesTime |= name.equals("t");
      return Term.variable(variables.indexOf(name));
    }
    return Term.of(scope.valueOf(name, variables, reason -> fault(token, reason)));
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
    return Functions.call(name, arguments);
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
    } else {
      String product = before + "*" + token.text();
      reason = "an operator is missing; to multiply, write " + Spelling.quote(product);
    }
    return fault(token, reason);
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
