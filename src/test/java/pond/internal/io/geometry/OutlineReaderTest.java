package pond.internal.io.geometry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.io.text.Mutations;

class OutlineReaderTest {
  /** Each is the kite with corners (1, 0), (0.25, 0.5), (0, 0) and (0.25, -0.25). */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "NACA 0012\n1.0 0.0\n0.25 0.5\n0 0\n0.25 -.25\n1.0 -0.0\n",
        "0012\n1 -1e-17\n0.25 0.5\n0 0\n0.25 -0.25\n1 1e-17\n",
        "Kite, 12% thick\n 3.  3.\n\n0 0\n0.25 0.5\n1 0\n\n0 0\n0.25 -0.25\n1 0\n",
        "x,y\n0,0\n0.25,-0.25\n1,0\n0.25,0.5\n",
        "0, 0\n0.25, -0.25\n1, 0\n0.25, 0.5\n,\n",
        "x;y\n0;0\n0,25;-0,25\n1;0\n0,25;0,5\n",
        "x (m)\ty (m)\n0\t0\n0,25\t-0,25\n1\t0\n0,25\t0,5\n",
        "\"x\",\"y\"\n\"0\",\"0\"\n\"0,25\",\"-0,25\"\n\"1\",\"0\"\n\"0,25\",\"0,5\"\n",
        ",y,x\n0,0,0\n1,-0.25,0.25\n2,0,1\n3,0.5,0.25\n",
        "# y x\n0 0\n-0.25 0.25\n0 1\n0.5 0.25\n",
        "# made by hand\n0 0 0\n2.5D-1 -0.25 0 # low\n1 0 0\n0.25 0.5 0\n"
      })
  void everyLayoutGivesTheSameBody(String text) throws IOException {
    Outline kite = OutlineReader.parse(text);
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double x = random.nextDouble(-0.5, 1.5);
      double y = random.nextDouble(-1, 1);
      double width = Math.min(4 * x, (1 - x) / 0.75);
      assertEquals(y < 0.5 * width && y > -0.25 * width, kite.contains(x, y, 0));
    }
    assertTrue(kite.contains(0.25, 0, 0));
    assertEquals(List.of(), kite.warnings());
  }

  @Test
  void aStarMatchesItsEquation() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i <= 20_000; i++) {
      double angle = 2 * Math.PI * i / 20_000;
      double r = 2 + Math.cos(9 * angle);
      text.append(r * Math.cos(angle)).append(' ').append(r * Math.sin(angle)).append('\n');
    }
    Outline star = OutlineReader.parse(text.toString());
    Random random = new Random(2);
    for (int i = 0; i < 100_000; i++) {
      double x = random.nextDouble(-3, 3);
      double y = random.nextDouble(-3, 3);
      double gap = 2 + Math.cos(9 * Math.atan2(y, x)) - Math.hypot(x, y);
      assertTrue(Math.abs(gap) < 1e-4 || gap > 0 == star.contains(x, y, 0));
    }
  }

  @Test
  void wholeCoordinatesAreNotTakenForCounts() throws IOException {
    Outline square = OutlineReader.parse("2,2\n4,2\n4,4\n2,4\n2,2\n");
    assertTrue(square.contains(2.1, 2.1, 0) && square.contains(3.9, 3.9, 0));
  }

  @Test
  void aCuspRoundedToNoThicknessIsNoCrossing() throws IOException {
    assertTrue(
        OutlineReader.parse("1 0\n0.995 0\n0.3 0.1\n0 0\n0.3 -0.1\n0.995 0\n1 0\n")
            .contains(0.99, 0, 0));
  }

  @Test
  void oneSurfaceAloneIsClosedWithAWarning() throws IOException {
    Outline half = OutlineReader.parse("1 0\n0.75 0.04\n0.5 0.06\n0.25 0.05\n0 0\n");
    assertTrue(half.warnings().getFirst().contains("from line 5 to line 1"));
  }

  /** A | starts a new line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          x y|0 0|1 1|1 0|0 1 @ from line 2 to line 3
          0 0|1 1|2 2|2 0|1 1|0 2 @ crosses or touches itself
          0 0|1 0|0 1|0 0|1 0|0 1 @ crosses or touches itself
          NACA 0012|x y @ line 2: the file ends without any points
          '' @ line 1: the file ends without any points
          title|0 0|1 1|2 2 @ lines 2 to 4: the outline is empty
          0 0 @ the outline is empty
          0 0|1 0|1 nan|0 1 @ line 3: expected a number
          1.0 0.O1|0 1|0 0|1 -1 @ line 1: expected a number
          1.0 O.01|0 1|0 0|1 -1 @ line 1: expected a number
          0 0|1 0|1|0 1 @ line 3: expected two numbers
          0,0,0,0|1,0,0,5 @ line 1: expected two numbers
          0 0 0|1 0 0|0 1 1 @ line 3: expected two numbers
          0,0|#DIV/0!,0|1,1|0,1 @ line 2: a spreadsheet
          x,y|#N/A,0|1,0|1,1|0,1 @ line 2: a spreadsheet
          0;0|1,200;0.5|0;1 @ line 2 has a comma
          foil|4. 3.|0 0|0.5 0.1|1 0|0 0|0.5 -0.1|1 0 @ line 2: as Lednicer's counts
          """)
  void refusalsNameTheLine(String text, String words) {
    String message =
        assertThrows(IOException.class, () -> OutlineReader.parse(text.replace('|', '\n')))
            .getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void damagedFilesAreReadOrRefused() {
    byte[] sound = "foil\n3 3\n0 0\n0.3 0.1\n1 0\n0 0\n0.3 -0.1\n1 0\n".getBytes(UTF_8);
    Random random = new Random(7);
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
      try {
        String text = new String(Mutations.of(sound, random), UTF_8);
        assertFalse(OutlineReader.parse(text).contains(-50, 0.05, 0));
      } catch (IOException _) {
        refused++;
      }
    }
    assertTrue(refused > 1000 && refused < 3000, refused + " refused");
  }
}
