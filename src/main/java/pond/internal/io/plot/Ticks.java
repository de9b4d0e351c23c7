package pond.internal.io.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Round values along a scale, with labels that read the same in every locale. */
final class Ticks {
  record Tick(double value, String label) {}

  private static final List<Integer> MANTISSAS = List.of(1, 2, 5);
  private static final int FEWEST = 3;
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private Ticks() {}

  /** Up to about {@code most} ticks. */
  static List<Tick> along(Scale scale, int most) {
    List<BigDecimal> values = scale.logarithmic() ? decades(scale, most) : List.of();
    if (values.size() < Math.min(FEWEST, most - 1) || values.isEmpty()) {
      values = evenlySpaced(scale, most);
    }
    double largest = Math.max(Math.abs(scale.low()), Math.abs(scale.high()));
    double smallest = scale.logarithmic() ? scale.low() : largest;
    boolean plain = smallest >= 1e-3 && largest < 1e6;
    return values.stream().map(v -> new Tick(v.doubleValue(), label(v, plain))).toList();
  }

  /** A number for a title, to six digits. */
  static String rounded(double value) {
    BigDecimal digits = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
    return Math.abs(value) < 1e6 && digits.scale() < 0 ? digits.toPlainString() : digits.toString();
  }

  private static List<BigDecimal> evenlySpaced(Scale scale, int most) {
    double least = (scale.high() - scale.low()) / most;
    int exponent = (int) Math.floor(Math.log10(least));
    BigDecimal step =
        MANTISSAS.stream()
            .map(mantissa -> BigDecimal.valueOf(mantissa, -exponent))
            .filter(candidate -> candidate.doubleValue() >= least * (1 - 1e-9))
            .findFirst()
            .orElse(BigDecimal.valueOf(10, -exponent));
    List<BigDecimal> values = new ArrayList<>();
    long last = (long) Math.floor(scale.high() / step.doubleValue() + 1e-9);
    for (long n = (long) Math.ceil(scale.low() / step.doubleValue() - 1e-9); n <= last; n++) {
      values.add(step.multiply(BigDecimal.valueOf(n)));
    }
    return values;
  }

  private static List<BigDecimal> decades(Scale scale, int most) {
    double low = Math.log10(scale.low());
    double high = Math.log10(scale.high());
    boolean subdivided = (high - low) * MANTISSAS.size() <= most + 2;
    int stride = Math.max(1, (int) Math.ceil((high - low) / most));
    List<BigDecimal> values = new ArrayList<>();
    for (int exponent = (int) Math.floor(low); exponent <= high; exponent++) {
      for (int mantissa : subdivided ? MANTISSAS : List.of(1)) {
        BigDecimal value = BigDecimal.valueOf(mantissa, -exponent);
        double v = value.doubleValue();
        if (exponent % stride == 0 && v >= scale.low() && v <= scale.high()) {
          values.add(value);
        }
      }
    }
    return values;
  }

  private static String label(BigDecimal value, boolean plain) {
    BigDecimal shortest = value.stripTrailingZeros();
    if (plain || value.signum() == 0) {
      return shortest.toPlainString().replace('-', '−');
    }
    int exponent = shortest.precision() - shortest.scale() - 1;
    String mantissa = shortest.movePointLeft(exponent).toPlainString().replace('-', '−');
    StringBuilder label = new StringBuilder(mantissa.equals("1") ? "10" : mantissa + "×10");
    Integer.toString(exponent)
        .chars()
        .forEach(c -> label.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
    return label.toString();
  }
}
