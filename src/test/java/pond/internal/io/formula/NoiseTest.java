package pond.internal.io.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.model.Field;

class NoiseTest {
  private static final int SIDE = 256;

  /** Four standard errors of a mean over the grid, for values of unit variance. */
  private static final double CHANCE = 4.0 / SIDE;

  @Test
  void whiteNoiseHasTheMomentsOfAnEvenDistribution() throws FormulaException {
    assertEquals(0, mean("noise(1)"), CHANCE * Math.sqrt(1 / 3.0));
    assertEquals(1 / 3.0, mean("noise(1)^2"), CHANCE * Math.sqrt(4 / 45.0));
    assertEquals(1, mean("abs(noise(1)) <= 1"));
    assertEquals(0, mean("noise(1)*noise(2)"), CHANCE / 3);
  }

  @Test
  void neighboursAndMirrorImagesAreUncorrelated() throws FormulaException {
    Field f = field("noise(7)");
    double h = 1.0 / SIDE;
    assertEquals(0, mean((x, y, z, t) -> f.at(x, y, z, t) * f.at(x + h, y, z, t)), CHANCE / 3);
    assertEquals(0, mean((x, y, z, t) -> f.at(x, y, z, t) * f.at(x, y + h, z, t)), CHANCE / 3);
    assertEquals(0, mean((x, y, z, t) -> f.at(x, y, z, t) * f.at(x, y, z + h, t)), CHANCE / 3);
    assertEquals(0, mean((x, y, z, t) -> f.at(x, y, z, t) * f.at(-x, -y, z, t)), CHANCE / 3);
    assertEquals(0, mean((x, y, z, t) -> f.at(x, y, z, t) * f.at(y, x + h, z, t)), CHANCE / 3);
  }

  @Test
  void valueDependsOnlyOnTheSeedAndThePlace() throws FormulaException {
    Field used = field("noise(3)");
    mean(used);
    assertEquals(field("noise(3)").at(0.5, 0, 0, 0), used.at(0.5, -0.0, 0, 9));
  }

  @Test
  void smoothNoiseIsNoSteeperThanItsBlend() throws FormulaException {
    Field f = field("noise(1, 8*x, 8*y, t)");
    double steepest = 0;
    for (double x = -1; x < 1; x += 1e-3) {
      steepest = Math.max(steepest, Math.abs(f.at(x + 1e-3, 0.3, 0, 0.4) - f.at(x, 0.3, 0, 0.4)));
    }
    // The blend's greatest slope is 15/8, across a jump of at most 2.
    assertTrue(steepest > 1e-3 && steepest <= 8e-3 * 2 * 15 / 8, "step of " + steepest);
    assertEquals(1 / 3.0, mean("noise(1, 256*x, 256*y)^2"), CHANCE * Math.sqrt(4 / 45.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "noise() | needs a seed",
        "noise(0.5) | whole number as its seed",
        "noise(T) | whole number as its seed",
        "noise(1) | depends on the position, but this value may use T",
        "noise(1, T, T, T, T, T) | at most 4 coordinates"
      })
  void misuseIsExplained(String text, String reason) {
    String message =
        assertThrows(FormulaException.class, () -> Formula.ofTemperature(text, new Scope()))
            .getMessage();
    assertTrue(String.valueOf(message).contains(reason), message);
  }

  @Test
  void namedNoiseIsNoConstant() throws FormulaException {
    Scope scope = new Scope();
    scope.define("noise", Formula.ofSpaceAndTime("noise(1)", scope));
    assertThrows(FormulaException.class, () -> Formula.constant("noise", scope));
  }

  private static Field field(String text) throws FormulaException {
    return Formula.ofSpaceAndTime(text, new Scope()).asField();
  }

  private static double mean(String text) throws FormulaException {
    return mean(field(text));
  }

  private static double mean(Field field) {
    return IntStream.range(0, SIDE * SIDE)
        .mapToDouble(n -> field.at(n % SIDE / (double) SIDE, (n / SIDE) / (double) SIDE, 0, 0))
        .average()
        .orElseThrow();
  }
}
