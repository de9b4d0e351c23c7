package pond.internal.solver;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import pond.internal.parallel.Ranks;

/**
 * Sums without rounding, so that no division of the work among threads or ranks changes a bit. Each
 * is a fixed-point number as wide as the range of doubles, in digits of 32 bits.
 */
final class ExactSums {
  private static final long DIGIT = 0xffff_ffffL;
  private static final int FRACTION_BITS = 52;
  private static final int NOT_FINITE = 0x7ff;

  /** The lowest digit counts units of two to this power. */
  private static final int LOWEST_POWER = -1075;

  private static final int DIGITS = 67;

  /** After a sum's digits comes its count of terms that were not finite. */
  private static final int LENGTH = DIGITS + 1;

  /** A long can take this many digits, with room to spare, before it must carry. */
  private static final int MOST_TERMS = 1 << 30;

  /** So many mantissas still fit a long. */
  private static final int LONGEST_RUN = 1 << 9;

  private final long[] digits;
  private int terms;

  /** So many sums, all zero. */
  ExactSums(int count) {
    digits = new long[count * LENGTH];
  }

  void add(int sum, double term) {
    add(sum, term, 1);
  }

  /** Adds the first terms of an array. Equal ones in a row, as uniform gas has, go in at once. */
  void addAll(int sum, double[] values, int count) {
    for (int from = 0, to; from < count; from = to) {
      to = from + 1;
      while (to < count && to - from < LONGEST_RUN && values[to] == values[from]) {
        to++;
      }
      add(sum, values[from], to - from);
    }
  }

  private void add(int sum, double term, int times) {
    long bits = Double.doubleToRawLongBits(term);
    int exponent = (int) (bits >>> FRACTION_BITS) & NOT_FINITE;
    if (exponent == NOT_FINITE) {
      digits[sum * LENGTH + DIGITS]++;
      return;
    }
    long fraction = bits & ((1L << FRACTION_BITS) - 1);
    long mantissa = times * (exponent == 0 ? fraction << 1 : fraction | (1L << FRACTION_BITS));
    long signed = bits < 0 ? -mantissa : mantissa;
    int shift = exponent % Integer.SIZE;
    int at = sum * LENGTH + exponent / Integer.SIZE;
    long upper = signed >> (Integer.SIZE - shift);
    digits[at] += (signed << shift) & DIGIT;
    digits[at + 1] += upper & DIGIT;
    digits[at + 2] += upper >> Integer.SIZE;
    if (++terms == MOST_TERMS) {
      carry();
    }
  }

  /** Each sum over these parts on every rank, rounded once; NaN if a term was not finite. */
  static double[] total(List<ExactSums> parts, Ranks ranks) {
    ExactSums mine = new ExactSums(parts.getFirst().digits.length / LENGTH);
    for (ExactSums part : parts) {
      part.carry();
      mine.addDigits(part.digits);
    }
    mine.carry();
    ExactSums all = new ExactSums(mine.digits.length / LENGTH);
    all.addDigits(ranks.gather(mine.digits));
    return IntStream.range(0, all.digits.length / LENGTH).mapToDouble(all::value).toArray();
  }

  /** Takes any number of sets of digits, one after another. */
  private void addDigits(long[] sets) {
    for (int n = 0; n < sets.length; n++) {
      digits[n % digits.length] += sets[n];
    }
  }

  private void carry() {
    for (int first = 0; first < digits.length; first += LENGTH) {
      for (int at = first; at < first + DIGITS - 1; at++) {
        digits[at + 1] += digits[at] >> Integer.SIZE;
        digits[at] &= DIGIT;
      }
    }
    terms = 0;
  }

  private double value(int sum) {
    if (digits[sum * LENGTH + DIGITS] != 0) {
      return Double.NaN;
    }
    BigInteger whole = BigInteger.ZERO;
    for (int digit = DIGITS - 1; digit >= 0; digit--) {
      whole = whole.shiftLeft(Integer.SIZE).add(BigInteger.valueOf(digits[sum * LENGTH + digit]));
    }
    int dropped = Math.max(0, whole.bitLength() - Double.MAX_EXPONENT);
    return whole.signum()
        * Math.scalb(whole.abs().shiftRight(dropped).doubleValue(), dropped + LOWEST_POWER);
  }
}
