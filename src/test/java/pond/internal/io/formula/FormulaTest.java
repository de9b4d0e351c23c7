package pond.internal.io.formula;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.io.text.Mutations;
import pond.model.Field;

class FormulaTest {
  private static Field field(String text) throws FormulaException {
    Scope scope = new Scope();
    scope.define("radius", 0.25);
    return Formula.ofSpaceAndTime(text, scope).asField();
  }

  private static void assertRefused(String text, String words) {
    String message = assertThrows(FormulaException.class, () -> field(text)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -x^2; -4
          2^3^2; 512
          x^-1; 0.5
          1/2; 0.5
          1e-3 + .5 + 2. + 1E+1; 12.501
          x - y - z - t - 1 - 1; -15
          210/x/y/z/t*3; 3
          x + y*z^2; 77
          (x + y)*-z; -25
          x^3 + x^4 + x^5 + (2*x)^0.5 + (2*x)^1.5 + y^x; 75
          (x < 2) + 2*(x <= 2) + 4*(x > 2) + 8*(x >= 2) + 16*(x == 2) + 32*(x != 2); 26
          x > 1 or y > 9 and z > 9; 1
          not x > 3 and y > 9; 0
          x > 9 or y > 9 or z > 9 or t > 9 or x == 2; 1
          x > 0 and y > 0 and z > 0 and t > 9 and x > 0; 0
          if(x < 1, sqrt(-x), radius); 0.25
          min(x, y, -z) + max(0,1) + hypot(y, 4); 1
          mod(-t, y) + pow(x, y); 10
          floor(-x/4) + ceil(x/4) + round(z/2) + round(-y/2) + sign(-x) + abs(-t); 7
          sin(pi/6) + cos(pi/3) + tan(pi/4); 2
          (asin(1) + acos(0.5) + atan(1) + atan2(x, -x))*12/pi; 22
          log(exp(x)) + ln(1) + log10(1000) + sqrt(9) + cbrt(-8); 6
          sinh(log(x)) + cosh(log(x)) + tanh(log(x)); 2.6
          erf(x/2); 0.8427007929497149
          """)
  void evaluatesAsMathematicsDoes(String text, double expected) throws FormulaException {
    assertEquals(expected, field(text).at(2, 3, 5, 7), 1e-13);
  }

  @ParameterizedTest
  @CsvSource({
    "sin(x),-1", "tan(x),-1", "asin(x/9),-1", "atan(x),-1", "sinh(x),-1", "tanh(x),-1",
    "erf(x),-1", "cbrt(x),-1", "round(x),-1", "x^3,-1", "x^7,-1", "'atan2(x, 2)',-1",
    "cos(1e6*x),1", "cosh(x),1", "x^2,1", "x^-6,1", "exp(-x^2),1", "'hypot(x, 3)',1"
  })
  void evenAndOddFunctionsMirrorToTheBit(String text, int parity) throws FormulaException {
    Field field = field(text);
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double x = i < 16 ? (i + 1) / 2.0 : random.nextDouble(9);
      assertEquals(parity * field.at(x, 0, 0, 0), field.at(-x, 0, 0, 0));
    }
  }

  @Test
  void knowsWhatItDependsOn() throws FormulaException {
    assertTrue(field("tan(x)*y").isSteady());
    assertFalse(field("x + if(x > 1, t, 0)").isSteady());
    assertEquals(
        3,
        Formula.ofTemperature("if(2 > 1, sqrt(9), T)", new Scope()).constantValue().orElseThrow());
    assertEquals(16, Formula.ofTemperature("2*T^1.5", new Scope()).asFunction().applyAsDouble(4));
  }

  @Test
  void aRegionMustBeACondition() throws FormulaException {
    assertTrue(Formula.region("if(x < 0, y < 1, y > 1)", new Scope()).contains(1, 2, 0));
    assertThrows(FormulaException.class, () -> Formula.region("x^2 + y^2 - 1", new Scope()));
    assertThrows(FormulaException.class, () -> Formula.region("x < t", new Scope()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          2x @ write "2*x"
          2(x + 1) @ write "2*("
          x(1 - x) @ write x*(...)
          0,5*x @ decimal comma
          if(x < 0,5, 1, 2) @ decimals with a point
          max(0,5, x) @ decimals with a point
          x**2 @ write ^
          1 − x @ plain -
          2×x @ type *
          x² @ as in x^2
          “x” @ curly quotes
          x = 1 @ ==
          x < 1 && y < 1 @ write and
          x < 1 AND y < 1 @ lower case
          0 < x < 1 @ a < b and b < c
          xx @ did you mean x?
          raduis @ did you mean radius?
          PI @ did you mean pi?
          e^x @ exp(a)
          sqr(x) @ did you mean sqrt?
          sin x @ write sin(...)
          T @ may use x, y, z, t
          sin(x, y) @ takes 1 argument
          (x + 1 @ never closed
          x + 1) @ closes nothing
          x + @ missing at the end
          1 000 @ without spaces
          1/0 @ not a finite number
          1e999*x @ too large
          ' ' @ empty
          """)
  void refusalsNameTheMend(String text, String words) {
    assertRefused(text, words);
  }

  @Test
  void theLimitsAreReachableAndHold() throws FormulaException {
    int terms = Formula.LONGEST / 2;
    assertEquals(terms, field("x" + "+x".repeat(terms - 1)).at(1, 0, 0, 0));
    assertRefused("x" + "+x".repeat(terms), "limit is 65536");
    int depth = Formula.DEEPEST;
    String close = "*1*1*1+1+0+0)";
    assertEquals(depth, field("abs(".repeat(depth) + "x" + close.repeat(depth)).at(0, 0, 0, 0));
    for (String opening : new String[] {"(", "-", "not ", "x^", "sin("}) {
      assertRefused(opening.repeat(depth + 1) + "x", "limit of 200");
    }
  }

  @Test
  void damagedFormulasCompileOrAreRefused() {
    byte[] sound =
        "if(abs(y) < radius and not t >= 1e-3, -max(x, 2.5)^2, erf(z)/3)".getBytes(UTF_8);
    Random random = new Random(2);
    int refused = 0;
    for (int i = 0; i < 10_000; i++) {
      try {
        field(new String(Mutations.of(sound, random), UTF_8)).at(0.1, -0.2, 0.3, 0.4);
      } catch (FormulaException refusal) {
        assertEquals(1, refusal.getMessage().lines().count(), refusal.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 1000 && refused < 10_000, refused + " refused");
  }
}
