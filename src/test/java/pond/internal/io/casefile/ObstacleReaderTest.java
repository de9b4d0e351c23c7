package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.casefile.Samples.assertFaults;
import static pond.internal.io.casefile.Samples.box;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.model.InvalidCaseException;
import pond.model.Region;
import pond.model.Variable;

class ObstacleReaderTest {
  @TempDir private Path folder;

  private static Region body(CaseFile file) {
    return file.setup().obstacles().getFirst().inside();
  }

  /** A rectangle of 1 by 0.25 with a corner at the origin, in a grid of 2 by 1. */
  private CaseFile rectangle(String keys) throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "x,y\n0,0\n1,0\n1,0.25\n0,0.25\n");
    return box("grid.cells=[80, 40]", "obstacle=[{points = '" + file + "', " + keys + "}]");
  }

  private static CaseFile wing(String... overrides) {
    return CaseReader.readBuiltIn("delta-wing", List.of(overrides));
  }

  @Test
  void scaleComesFirstThenRotateThenTranslate() throws IOException {
    String keys = "translate = [1, 0.25], rotate = 90, scale = [0.5, 2]";
    CaseFile outline = rectangle(keys);
    assertEquals(box().warnings(), outline.warnings());
    assertEquals(Set.of("input-obstacle-1.dat"), outline.inputs().keySet());
    CaseFile formula =
        box("obstacle=[{inside = 'x > 0 and x < 1 and y > 0 and y < 0.25', " + keys + "}]");
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      double x = random.nextDouble(2);
      double y = random.nextDouble();
      boolean expected = x > 0.5 && x < 1 && y > 0.25 && y < 0.75;
      assertEquals(expected, body(outline).contains(x, y, 0));
      assertEquals(expected, body(formula).contains(x, y, 0));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "90, 0, 0, 1, -3, 2",
    "0, 90, 0, 3, 2, -1",
    "0, 0, 90, -2, 1, 3",
    "90, 90, 0, 2, -3, -1",
    "0, 90, 90, -2, 3, -1",
    "0, 0, 30, -0.134, 2.232, 3"
  })
  void anglesTurnAboutXThenYThenZ(double a, double b, double c, double x, double y, double z) {
    Region dot = (p, q, r) -> Math.abs(p - 1) + Math.abs(q - 2) + Math.abs(r - 3) < 0.01;
    assertTrue(dot.rotated(a, b, c).contains(x, y, z));
    assertFalse(dot.rotated(a, b, c).contains(1, 2, 3));
    assertThrows(InvalidCaseException.class, () -> dot.rotated(Double.NaN));
    assertThrows(InvalidCaseException.class, () -> dot.scaled(0));
  }

  @Test
  void otherUnitsAreNoticedEitherWay() throws IOException {
    for (CaseFile large : List.of(rectangle("scale = 1000"), wing("obstacle.1.scale=1000"))) {
      assertTrue(large.warnings().getFirst().contains("larger than the whole grid"));
    }
    for (CaseFile small : List.of(rectangle("scale = 0.001"), wing("obstacle.1.scale=0.001"))) {
      assertTrue(small.warnings().getFirst().contains("same units?"));
    }
    assertEquals(wing().setup().warnings(), wing().warnings());
    assertFaults(() -> rectangle("rotate = 170"), "outside the grid: its x runs from -1.028");
  }

  @Test
  void aCompressedStlIsTheSameBody() throws IOException {
    Path file = folder.resolve("wing.stl.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(BuiltInCases.bytes("delta-wing.stl"));
    }
    Region packed = body(wing("obstacle.1.stl=" + file));
    Region plain = body(wing());
    Random random = new Random(2);
    int inside = 0;
    for (int i = 0; i < 100_000; i++) {
      double[] p = random.doubles(3, -1, 1).toArray();
      assertEquals(plain.contains(p[0], p[1], p[2]), packed.contains(p[0], p[1], p[2]));
      inside += packed.contains(p[0], p[1], p[2]) ? 1 : 0;
    }
    assertTrue(inside > 0);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 40));
    assertFaults(() -> wing("obstacle.1.stl=" + file), "gzip file it is cut short");
  }

  @Test
  void aTildeIsTheHomeFolder() {
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    assertFaults(
        () -> wing("obstacle.1.stl=~/no such.stl"),
        "no such file: " + Path.of(home, "no such.stl"));
  }

  @Test
  void namedFormulasServeWhereTheirVariablesDo() {
    String radius = "constants.r=hypot(x - 1, y)";
    CaseFile file =
        box(radius, "constants.disc=r < 0.5", "obstacle=[{inside = 'disc'}]", "initial.p=1 + r");
    assertTrue(body(file).contains(1.3, 0.3, 0));
    assertFalse(body(file).contains(1.4, 0.4, 0));
    assertEquals(6, Samples.value(file.setup().initial(), Variable.P, 4, 4, 0));
    assertTrue(file.setup().initial().isSteady());
    assertFalse(box("constants.s=1 + t", "initial.p=2*s").setup().initial().isSteady());
    assertFaults(
        () -> box(radius, "time.end=r"), "r depends on x, but this value must be constant");
    assertFaults(() -> box(radius, "gas.viscosity=r"), "r depends on x, but this value may use T");
    assertFaults(() -> box("constants.s=t", "obstacle=[{inside = 'x < s'}]"), "s depends on t");
  }

  @Test
  void namedFormulasCannotGrowWithoutEnd() {
    StringBuilder names = new StringBuilder("speed = 2\na0 = 'x'\n");
    for (int i = 0; i < 60; i++) {
      names.append("a" + (i + 1) + " = 'a" + i + " + a" + i + "'\n");
    }
    String text = Samples.BOX.replace("speed = 2\n", names);
    assertFaults(() -> CaseReader.readText("box", text, List.of()), "written out*limit");
  }
}
