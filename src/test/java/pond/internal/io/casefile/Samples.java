package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.function.Executable;
import pond.model.State;
import pond.model.Variable;

/** Cases and checks that the reader's tests share. */
final class Samples {
  /** Tests count on its line numbers. */
  static final String BOX =
      """
      [constants]
      speed = 2
      [grid]
      cells = [8, 4]
      lower = [0, 0]
      upper = [2, 1]
      [gas]
      gamma = 1.4
      [initial]
      rho = 1
      p = "1 + x"
      [boundary]
      default = "outflow"
      x_low = { type = "inflow", rho = 1, ux = "speed", p = 1 }
      [time]
      end = 0.5
      cfl = 0.7
      """;

  private Samples() {}

  static CaseFile box(String... overrides) {
    return CaseReader.readText("box", BOX, List.of(overrides));
  }

  static byte[] resource(String name) throws IOException {
    try (InputStream in = Samples.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  static Path copy(String name, Path folder) throws IOException {
    return Files.write(folder.resolve(name), resource(name));
  }

  static double value(State state, Variable variable, double x, double y, double z) {
    return state.given(variable).orElseThrow().at(x, y, z, 0);
  }

  /** Checks that there is one fault for each pattern, in which * stands for any text. */
  static void assertFaults(Executable reading, String... patterns) {
    List<String> faults = assertThrows(CaseFileException.class, reading).faults();
    assertEquals(patterns.length, faults.size(), String.join("\n", faults));
    for (int i = 0; i < patterns.length; i++) {
      String regex = ".*\\Q" + patterns[i].replace("*", "\\E.*\\Q") + "\\E.*";
      assertTrue(faults.get(i).matches(regex), faults.get(i));
    }
  }
}
