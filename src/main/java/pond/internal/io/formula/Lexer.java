package pond.internal.io.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula into tokens, and explains the characters that other notations bring along. */
final class Lexer {
  /** The kinds of token. */
  enum Kind {
    NUMBER,
    NAME,
    SYMBOL,
    END
  }

  /** A token and the index of its first character. */
  record Token(Kind kind, String text, int start) {
    int end() {
      return start + text.length();
    }
  }

  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<space>[\\s\\h]+)|(?<number>(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)"
              + ("|(?<name>" + NAME.pattern() + ")")
              + "|(?<symbol>[<>=!]=|\\*(?!\\*)|<(?!>)|[-+/^(),>])");
  private static final Pattern FORTRAN_OPERATOR =
      Pattern.compile("(?i)\\.(and|or|not|[lg][te]|eq|ne)\\.");
  private static final Set<String> WORD_OPERATORS = Set.of("and", "or", "not");

  /** Characters that formulas lack, and the mend for each group. */
  private static final Map<String, String> MENDS =
      Map.ofEntries(
          Map.entry("*", "** is not an operator; write ^ for a power"),
          Map.entry("<≠", "write != for \"not equal\""),
          Map.entry("=", "= alone is not an operator; compare with ==, <= or >="),
          Map.entry("&", "& is not an operator; write and"),
          Map.entry("|", "| is not an operator; write or, or abs(a) for |a|"),
          Map.entry("!~", "negate a condition with not, or compare with !="),
          Map.entry("%", "% is not an operator; write mod(a, b), or /100 for a percentage"),
          Map.entry("?:", "choose between values with if(condition, then, otherwise)"),
          Map.entry(";", "separate arguments with commas, and write decimals with a point"),
          Map.entry("[]{}", "formulas take round brackets only"),
          Map.entry("−–—‐‑", "this is a typographic minus or dash; type the plain -"),
          Map.entry("×·⋅∗", "this is a typographic multiplication sign; type *"),
          Map.entry("÷⁄", "this is a typographic division sign; type /"),
          Map.entry("≤≥", "type <= or >="),
          Map.entry("²³¹⁰⁴⁵⁶⁷⁸⁹⁻", "write a power with ^, as in x^2"),
          Map.entry("√", "write sqrt(...)"),
          Map.entry("°", "angles are in radians; write 30*pi/180 for 30 degrees"),
          Map.entry("“”„‘’«»", "curly quotes are not quotes here; use straight ones (\")"),
          Map.entry("\"'", "a formula holds no quotes; remove them"),
          Map.entry(".", "stray point; write names such as sin and pi without a prefix"));

  private Lexer() {}

  static List<Token> tokens(String text) throws FormulaException {
    List<Token> tokens = new ArrayList<>();
    Matcher matcher = TOKEN.matcher(text);
    for (int index = 0; index < text.length(); index = matcher.end()) {
      if (!matcher.region(index, text.length()).lookingAt()) {
        boolean fortran = FORTRAN_OPERATOR.matcher(text).region(index, text.length()).lookingAt();
        throw FormulaException.at(
            text,
            index,
            fortran
                ? "write and, or, not, <, <=, >, >=, == or != in place of Fortran's operators"
                : mend(text.codePointAt(index)));
      }
      String found = matcher.group();
      if (matcher.start("number") >= 0) {
        tokens.add(new Token(Kind.NUMBER, found, index));
      } else if (matcher.start("name") >= 0 && !WORD_OPERATORS.contains(found)) {
        tokens.add(new Token(Kind.NAME, found, index));
      } else if (matcher.start("space") < 0) {
        tokens.add(new Token(Kind.SYMBOL, found, index));
      }
    }
    tokens.add(new Token(Kind.END, "", text.length()));
    return tokens;
  }

  private static String mend(int character) {
    return MENDS.entrySet().stream()
        .filter(mend -> mend.getKey().indexOf(character) >= 0)
        .map(Map.Entry::getValue)
        .findAny()
        .orElseGet(
            () ->
                Character.isISOControl(character)
                    ? "remove the control character"
                    : String.format(
                        Locale.ROOT,
                        "%c (U+%04X) has no meaning in a formula",
                        character,
                        character));
  }
}
