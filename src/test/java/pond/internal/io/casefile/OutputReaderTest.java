package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.io.output.Reference;
import pond.model.Vector3;

class OutputReaderTest {
  private static final String PLANE =
      """
      grid = { cells = [4, 4], lower = [0, 0], upper = [1, 1] }
      gas = { gamma = 1.4, viscosity = 0.1 }
      initial = { rho = 1, p = 1 }
      boundary = { default = "wall" }
      time = { end = 1 }
      reference = { rho = 2, p = 3, velocity = [3, 4], length = 0.5 }
      """;
  private static final String SOLID =
      "grid.cells=[4, 4, 4]; grid.lower=[0, 0, 0]; grid.upper=[1, 1, 1]; ";

  @Test
  void theLiftCrossesTheStreamAndTheAreaFollowsTheGrid() {
    Reference plane = read("output.fields=['q-criterion']").output().reference().orElseThrow();
    assertEquals(0.5, plane.area());
    assertEquals(0, plane.lift().plus(new Vector3(0.8, -0.6, 0)).length(), 1e-15);
    Reference solid =
        read(SOLID + "reference.velocity=2; reference.lift=[1, 0, 3]")
            .output()
            .reference()
            .orElseThrow();
    assertEquals(0.25, solid.area());
    assertEquals(0, solid.lift().plus(new Vector3(0, 0, -1)).length(), 1e-15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "output.fields=['vortcity']       | did you mean vorticity?",
        "output.history_every=0           | must be positive",
        "output.average_from=-1           | output.average_from",
        "time.steady=1                    | between 0 and 1",
        "reference.velocity=[0, 0]        | must not be zero",
        "reference.velocity=[1, 0, 0]     | so 2, not 3",
        "reference.length=                | length or its area",
        "reference.lift=[0, 1]            | is for 3-D",
        "grid.axisymmetric=true           | must lie along x",
        SOLID + "reference.velocity=[0, 1, 0] | the stream runs along y",
        SOLID + "reference.velocity=1; reference.lift=[2, 0, 0] | across the stream"
      })
  void faultsSayWhatIsWrong(String settings, String words) {
    Samples.assertFaults(() -> read(settings), words);
  }

  @ParameterizedTest
  @CsvSource({
    "boundary.default=slip, no obstacle and no wall",
    "output.average_from=1, nothing will be averaged"
  })
  void idleSettingsAreNamed(String setting, String words) {
    List<String> warnings = read(setting).warnings();
    assertTrue(warnings.toString().contains(words), warnings.toString());
  }

  private static CaseFile read(String settings) {
    return CaseReader.readText("box", PLANE, List.of(settings.split("; ")));
  }
}
