package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static pond.internal.app.cli.CommandLineTest.pond;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code pond check} tells of a case's step, size and bodies. */
class CheckCommandTest {
  @TempDir private Path folder;
  private Path file;

  @BeforeEach
  void writeCase() throws IOException {
    file = Samples.stream(folder);
  }

  /** Particles move at 2 + sqrt(3 / 1.4) = 3.464 through cells of 0.05. */
  @Test
  void statesTheCflNumberOfAFixedStepAsARunDoes() {
    check("time.dt=0.01").exits(0).prints("CFL number of 0.6928");
    pond("run", file, "--out", folder.resolve("out"), "--set", "time.dt=0.01")
        .exits(0)
        .says("CFL number of 0.6928");
    check("time.dt=0.02").exits(0).says("warning: time.dt has a CFL number of 1.386");
  }

  @Test
  void givesEachObstaclesCellsAndExtent() {
    check(obstacle("x > 0.5 and x < 1 and y > 0.2 and y < 0.4"))
        .exits(0)
        .prints("obstacle1 fills 40 cells, x from 0.5 to 1, y from 0.2 to 0.4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "abs(x - 1) < 0.5 and abs(y - 0.5 - 0.2*(x - 1)) < 0.0125 | thinner than a cell",
        "hypot(x - 1, y - 0.5) < 0.2 or (abs(y - 0.5) < 0.01 and x > 1 and x < 1.7) | thinner than a cell",
        "hypot(x - 1, y - 0.2) < 0.15 or (abs(x - 1) < 0.01 and y > 0.2 and y < 0.9) | thinner than a cell",
        "hypot(x - 1.95, y - 0.5) < 0.2 | cut off by a periodic side at x = 2",
        "hypot(x - 1, y) < 0.2 | cut off by a periodic side"
      })
  void warnsOfWhatGhostCellsLoseOfABody(String inside, String warning) {
    check(obstacle(inside), "scheme.streaming='conservative'").exits(0).says("obstacle1", warning);
  }

  @Test
  void warnsOfWhatFittedCellsLose() {
    check(obstacle("x < 0.3 or (abs(sin(40*y)) < 0.015 and x < 1.9)"))
        .exits(0)
        .says("obstacle1", "thinner than 1/32 of a cell");
    check(
            "grid={cells=[20,8,8], lower=[0,0,0], upper=[2,1,1]}",
            obstacle("x < 0.3 or (hypot(y - 0.5, z - 0.5) < 0.05 and x < 1.9)"))
        .exits(0)
        .says("obstacle1", "is a rod");
  }

  @Test
  void givesTheFacesAndExtentOfAThinPlate() {
    check(obstacle("x > 0.5 and x < 1 and abs(y - 0.5) < 0.005"))
        .exits(0)
        .prints(
            "fills 0 cells, closes 10 faces between cells of gas, x from 0.5 to 1, y from 0.5 to 0.5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hypot(x - 1, y - 0.5) < 0.2",
        "x < 1.5 and abs(y - 0.5) < 0.2*(x - 0.3)",
        "abs(x - 1) < 0.5 and abs(y - 0.5 - 0.2*(x - 1)) < 0.0125",
        "hypot(x - 1, y - 0.2) < 0.15 or (abs(x - 1) < 0.01 and y > 0.2 and y < 0.9)",
        "hypot(x - 1, min(y, 1 - y)) < 0.2"
      })
  void butNotOfACurveATaperAPlateOrABodyWithItsPeriodicImage(String inside) {
    assertEquals("", check(obstacle(inside)).exits(0).err());
  }

  @Test
  void warnsOfABulkViscosityThatTheGasCannotHave() {
    check(
            "grid={cells=[4,4,4], lower=[0,0,0], upper=[1,1,1]}",
            "gas={gamma=1.8, viscosity=0.005, bulk_viscosity=0}")
        .exits(0)
        .says("gas.bulk_viscosity has no effect");
  }

  @Test
  void judgesAGridForAClusterFromASample() {
    String grid = "grid={cells=[10000,10000,10000], lower=[0,0,0], upper=[1,1,1]}";
    check(grid).exits(0).prints("a sample of its cells", "Nodes:");
    check(grid, "initial.p=0.9 - z").exits(2).says("initial.p");
  }

  private static String obstacle(String inside) {
    return "obstacle=[{inside = \"" + inside + "\"}]";
  }

  private Reply check(String... settings) {
    return pond(
        Stream.concat(
                Stream.of("check", file),
                Stream.of(settings).flatMap(setting -> Stream.of("--set", setting)))
            .toArray());
  }
}
