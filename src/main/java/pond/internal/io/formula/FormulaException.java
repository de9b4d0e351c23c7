package pond.internal.io.formula;

import pond.internal.io.text.Spelling;

/** A formula that cannot be compiled. The message names the cause, the mend and the place. */
public final class FormulaException extends Exception {
  private static final long serialVersionUID = 1L;
  private static final int SHOWN_WHOLE = 60;
  private static final int SHOWN_BEFORE = 20;

  private final boolean followOn;

  FormulaException(String reason) {
    this(reason, false);
  }

  private FormulaException(String reason, boolean followOn) {
    super(reason);
    this.followOn = followOn;
  }

  static FormulaException at(String text, int index, String reason) {
    int from = text.length() <= SHOWN_WHOLE ? 0 : Math.max(0, index - SHOWN_BEFORE);
    String excerpt = Spelling.quote((from > 0 ? "..." : "") + text.substring(from));
    return new FormulaException(reason + " (character " + (index + 1) + " of " + excerpt + ")");
  }

  static FormulaException followOn(String constant) {
    return new FormulaException("the constant " + constant + " has an error", true);
  }

  /** Whether the formula failed only because a constant that it uses had failed before. */
  public boolean isFollowOn() {
    return followOn;
  }
}
