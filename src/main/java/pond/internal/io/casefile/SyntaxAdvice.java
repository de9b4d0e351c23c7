package pond.internal.io.casefile;

import java.util.List;
import java.util.regex.Pattern;
import pond.internal.io.text.Spelling;

/** Names the likely cause of a TOML syntax error, and its mend. */
final class SyntaxAdvice {
  private record Rule(Pattern sign, String advice) {
    Rule(String sign, String advice) {
      this(Pattern.compile(sign), advice);
    }
  }

  private static final int LONGEST_STUDIED = 1000;
  private static final Pattern STRING = Pattern.compile("\"[^\"]*\"|'[^']*'");
  private static final Pattern BACKSLASH = Pattern.compile("\"[^\"]*\\\\[^\"]*\"");

  /** Tried in order on the line, once its comment is gone and its strings are emptied. */
  private static final List<Rule> RULES =
      List.of(
          new Rule("[“”„‘’«»]", "curly quotes are not TOML; use straight ones (\")"),
          new Rule("[−–—‐‑]", "this is a typographic minus or dash; type the plain -"),
          new Rule(
              "[\\p{Zs}\\p{Cf}&&[^ ]]",
              "this line has a no-break or invisible space; retype it with plain spaces"),
          new Rule("^\\s*```", "this fence came along from a page of text; remove it"),
          new Rule("^\\s*(//|;|%|!)|\\s//", "comments start with #"),
          new Rule(
              "[=\\[,]\\s*[-+]?[\\d.]+[dDqQ][-+]?\\d", "write the exponent with e, as in 1e-3"),
          new Rule("(?i)=\\s*\\.(true|false)\\.", "write true or false, without points"),
          new Rule(
              "[=\\[,]\\s*[-+]?[\\d.]+([eE][-+]?\\d+)?"
                  + "([fFdDL]|_[a-z]\\w*|[mck]?m|m?s|K|[kM]?Pa|bar|atm|deg|°)\\s*($|[,\\]}/])",
              "a number takes no unit or suffix; put a remark after #"),
          new Rule(
              "=\\s*[-+]?[\\d.]+,\\d",
              "this looks like a decimal comma; write a point, as in 0.5, or a list in [ ]"),
          new Rule(
              "[=\\[,]\\s*[-+]?(\\.\\d|\\d+\\.(?!\\d))",
              "TOML needs a digit on both sides of a point, as in 0.5 and 1.0"),
          new Rule("=\\s*[-+]?0\\d+\\s*$", "write the number without leading zeros"),
          new Rule("=\\s*(True|False|TRUE|FALSE)\\s*$", "write true or false in lower case"),
          new Rule(";", "TOML has no semicolons; end a value with its line, and list with commas"),
          new Rule("^\\s*[\\w.]+\\s*:", "write key = value, with = and not a colon"),
          new Rule("=\\s*$", "the value is missing"),
          new Rule("^[^\"]*(\"\"[^\"]*){0,20}\"[^\"]*$", "a quote is never closed"),
          new Rule("=\\s*[-+]?[\\d.]+( \\d{3})+", "write the number without spaces"),
          new Rule(
              "=\\s*[-+]?[\\d.]+([eE][-+]?\\d+)?\\s+\\p{L}",
              "a number takes no unit; put a remark after #"),
          new Rule(
              "[=\\[,]\\s*[-+]?[\\d.]+\\s*[-+*/^(a-df-zA-DF-Z]"
                  + "|=[\\s\\[]*[-+]?(?!true|false)[\\p{L}(]",
              "words and formulas need quotes, as in \"outflow\" and \"5/3\""));

  private SyntaxAdvice() {}

  static String explain(String line, String parserMessage) {
    String start = line.substring(0, Math.min(line.length(), LONGEST_STUDIED));
    String quoted = Spelling.quote(line.strip());
    if (parserMessage.contains("previously defined")) {
      return parserMessage + "; keep only one";
    }
    if (parserMessage.contains("escape") && BACKSLASH.matcher(start).find()) {
      return "a backslash in double quotes starts an escape; write paths with /: " + quoted;
    }
    String code = STRING.matcher(start).replaceAll("\"\"").replaceFirst("#.*", "");
    return RULES.stream()
            .filter(rule -> rule.sign().matcher(code).find())
            .map(Rule::advice)
            .findFirst()
            .orElseGet(
                () -> "not valid TOML: " + parserMessage.replaceFirst("(?s)(.{200}).+", "$1"))
        + ": "
        + quoted;
  }
}
