package pond.internal.app.validation;

import java.util.Locale;

/**
 * One measured number and its verdict. A NaN meets no target.
 *
 * @param target in words; empty for a number that is only reported
 */
public record Check(String subject, double value, Unit unit, String target, boolean holds) {
  /** How a number is shown. */
  public enum Unit {
    PLAIN,
    /** A share of one, shown in per cent. */
    SHARE;

    String show(double value) {
      return this == SHARE ? digits(100 * value) + "%" : digits(value);
    }
  }

  /** A relative error of either sign. */
  static Check within(String subject, double error, double share) {
    String target = "within " + Unit.SHARE.show(share);
    return new Check(subject, error, Unit.SHARE, target, Math.abs(error) <= share);
  }

  static Check atMost(String subject, double value, double most) {
    return new Check(subject, value, Unit.PLAIN, "at most " + digits(most), value <= most);
  }

  static Check atLeast(String subject, double value, double least) {
    return new Check(subject, value, Unit.PLAIN, "at least " + digits(least), value >= least);
  }

  static Check reported(String subject, double value, Unit unit) {
    return new Check(subject, value, unit, "", true);
  }

  /** The same number without its target, unless the condition holds. */
  Check judgedIf(boolean condition) {
    return condition ? this : reported(subject, value, unit);
  }

  /** Says so if this check's share is not the benchmark's own. */
  Check loosenedFrom(double share) {
    String proper = within(subject, value, share).target;
    String label = target + ", loosened for this grid from " + Unit.SHARE.show(share);
    return proper.equals(target) ? this : new Check(subject, value, unit, label, holds);
  }

  boolean isJudged() {
    return !target.isEmpty();
  }

  String shownValue() {
    return Double.isNaN(value) ? "no result" : unit.show(value);
  }

  String verdict() {
    return !isJudged() ? "reported" : holds ? "pass" : "FAIL";
  }

  @Override
  public String toString() {
    return subject + ": " + shownValue() + (isJudged() ? " (must be " + target + ")" : "");
  }

  /** Three significant digits, without trailing zeros. */
  private static String digits(double value) {
    String text = String.format(Locale.ROOT, Math.abs(value) < 999 ? "%.3g" : "%.0f", value);
    return text.contains(".") ? text.replaceFirst("\\.?0*(e|$)", "$1") : text;
  }
}
