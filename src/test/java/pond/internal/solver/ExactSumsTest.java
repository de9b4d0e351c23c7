package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.parallel.Ranks;

class ExactSumsTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 3, 40, 1000})
  void anyOrderGivesTheTrueSumRoundedOnce(int powers) {
    Random random = new Random(powers);
    List<ExactSums> parts = List.of(new ExactSums(2), new ExactSums(2), new ExactSums(2));
    BigDecimal exact = BigDecimal.ZERO;
    for (int n = 0; n < 500; n++) {
      double term = Math.scalb(random.nextGaussian(), random.nextInt(-powers, powers + 1));
      parts.get(random.nextInt(3)).add(0, term);
      parts.get(random.nextInt(3)).add(1, -term);
      exact = exact.add(new BigDecimal(term));
    }
    assertArrayEquals(
        new double[] {exact.doubleValue(), -exact.doubleValue()},
        ExactSums.total(parts, Ranks.alone()));
  }

  @Test
  void theEndsOfTheRangeSurviveCancellation() {
    assertEquals(
        3 * Double.MIN_VALUE, sum(Double.MAX_VALUE, 3 * Double.MIN_VALUE, -Double.MAX_VALUE));
    assertEquals(-Double.MAX_VALUE, sum(-Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE));
    assertEquals(0.0, sum(0.1, -0.0, -0.1));
    assertEquals(Double.NaN, sum(1, Double.POSITIVE_INFINITY));
  }

  @Test
  void runsOfEqualTermsAreExact() {
    double[] terms = new double[3000];
    Arrays.setAll(
        terms, n -> n < 1500 ? Math.nextDown(2.0) : n < 2990 ? -Math.nextDown(0x1p31) : 0.1 * n);
    ExactSums sums = new ExactSums(1);
    sums.addAll(0, terms, 2999);
    BigDecimal exact =
        Arrays.stream(terms, 0, 2999)
            .mapToObj(BigDecimal::new)
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    assertEquals(exact.doubleValue(), ExactSums.total(List.of(sums), Ranks.alone())[0]);
  }

  private static double sum(double... terms) {
    ExactSums sums = new ExactSums(1);
    Arrays.stream(terms).forEach(term -> sums.add(0, term));
    return ExactSums.total(List.of(sums), Ranks.alone())[0];
  }
}
