package pond.model;

/** A case that has no meaning, with the setting at fault. */
public final class InvalidCaseException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String key;
  private final String reason;

  /** Blames a setting, named by its case-file key such as {@code gas.gamma}. */
  public InvalidCaseException(String key, String reason) {
    super(key + ": " + reason);
    this.key = key;
    this.reason = reason;
  }

  /** The case-file key of the setting at fault. */
  public String key() {
    return key;
  }

  /** What is wrong with it. */
  public String reason() {
    return reason;
  }

  static void require(boolean holds, String key, String reason) {
    if (!holds) {
      throw new InvalidCaseException(key, reason);
    }
  }

  static double requirePositive(double value, String key) {
    require(value > 0 && Double.isFinite(value), key, "must be positive and finite, not " + value);
    return value;
  }

  static double requireNotNegative(double value, String key) {
    require(value >= 0 && Double.isFinite(value), key, "must be zero or positive, not " + value);
    return value;
  }
}
