package pond.internal.io.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
  private static final int LONGEST_NAME = 60;
  private static final Pattern NEGATION = Pattern.compile("no|un|anti");

  private Spelling() {}

  /** The known name that is closest to this one, if any is close enough to be a slip. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    if (name.length() > LONGEST_NAME) {
      return Optional.empty();
    }
    return known.stream()
        .filter(candidate -> isClose(lower(name), lower(candidate)))
        .filter(candidate -> !negates(lower(name), lower(candidate)))
        .min(Comparator.comparingInt(candidate -> edits(lower(name), lower(candidate))));
  }

  /** Advice for an unknown name: the nearest known one, or else all of them. */
  public static String advice(String name, Collection<String> known) {
    return nearest(name, known)
        .map(match -> "did you mean " + match + "?")
        .orElseGet(() -> "choose from " + String.join(", ", known));
  }

  /** The text in quotes, fit for a one-line message: cut short, and without control characters. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_NAME ? text.substring(0, LONGEST_NAME) + "..." : text;
    return '"' + shown.replaceAll("\\s", " ").replaceAll("\\p{Cc}", "?") + '"';
  }

  /** Whether the name is the candidate's opposite, as no-slip is slip's. */
  private static boolean negates(String name, String candidate) {
    return !NEGATION.matcher(candidate).lookingAt()
        && NEGATION.matcher(name).lookingAt()
        && name.length() >= candidate.length() + 2;
  }

  private static boolean isClose(String a, String b) {
    int shorter = Math.min(a.length(), b.length());
    int longer = Math.max(a.length(), b.length());
    return edits(a, b) <= (longer + 1) / 3 || (shorter >= 3 && (a.contains(b) || b.contains(a)));
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
