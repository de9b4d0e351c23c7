package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.casefile.Samples.BOX;
import static pond.internal.io.casefile.Samples.assertFaults;
import static pond.internal.io.casefile.Samples.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.io.text.Mutations;
import pond.model.InvalidCaseException;

class CaseFaultsTest {
  @TempDir private Path folder;

  private static CaseFile read(String text) {
    return CaseReader.readText("box", text, List.of());
  }

  /** A | in the new text starts a new line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          gamma @ gama @ box.toml:8: gas.gama: unknown key; did you mean gamma?
          [gas] @ [Gas] @ :7: Gas: unknown key; did you mean gas?
          rho = 1| @ density = 1| @ :10: initial.density: *did you mean rho?
          default @ defualt @ :13: *did you mean default?
          cfl = 0.7 @ every = 0.1 @ :17: *belongs under [output]
          gamma = 1.4 @ gamma = 1 @ :8: gas.gamma: must exceed 1
          gamma = 1.4 @ gamma = true @ :8: *must be a number*not true
          gamma = 1.4 @ gamma = nan @ :8: *finite
          gamma = 1.4 @ # none @ :7: gas.gamma: is missing
          gamma = 1.4 @ gamma = 1,4 @ :8: *decimal comma
          gamma = 1.4 @ gamma = "1,4" @ :8: *decimal comma
          gamma = 1.4 @ gamma = 5/3 @ :8: *need quotes
          gamma = 1.4 @ gamma = 1.4|gamma = 1.3 @ :9: *previously defined
          "outflow" @ “outflow” @ :13: curly quotes
          "outflow" @ outflow @ :13: *need quotes
          "outflow" @ "outflow @ :13: *never closed
          "outflow" @ "outlfow" @ :13: *did you mean outflow?
          "outflow" @ "C:\\my\\outflow" @ :13: *backslash
          "inflow" @ "inflw" @ :14: boundary.x_low.type: *did you mean inflow?
          "outflow" @ "no-slip" @ :13: *a no-slip wall is "wall"
          "outflow" @ "noSlp" @ :13: *a no-slip wall is "wall"
          "outflow" @ "symmetryPlane" @ :13: *wall is "slip"
          "outflow" @ "reflective" @ :13: *wall is "slip"
          "outflow" @ "non-reflective" @ :13: *"farfield"
          "outflow" @ "freestream" @ :13: *"farfield"
          "outflow" @ "transmissive" @ :13: *is "outflow"
          "outflow" @ "pressure-outlet" @ :13: *type = "outflow", p =
          "outflow" @ "pressure_inlet" @ :13: *"reservoir"
          "outflow" @ "velocity-inlet" @ :13: *"inlet"
          "outflow" @ "non-periodic" @ :13: *"non-periodic"; (choose from
          , p = 1 } @ , p0 = 1 } @ :14: *"reservoir"
          , p = 1 } @ , T0 = 1 } @ :14: *"reservoir"
          , p = 1 } @ , total_pressure = 1 } @ :14: *"reservoir"
          rho = 1| @ rho = 1|rho_u = 1| @ :11: *momentum divided by rho
          gamma = 1.4 @ gamma = 1.4|nu = 1 @ :9: *times the density
          end = 0.5 @ end = 1.0d-3 @ :16: *exponent with e
          [2, 1] @ [2.D0, 1] @ :6: *exponent with e
          end = 0.5 @ end = "1.0d-3" @ :16: *as in 1.0e-3
          end = 0.5 @ end = "2*1.D3" @ :16: *as in 1.e3
          end = 0.5 @ end = "5 ms" @ :16: *no unit
          end = 0.5 @ end = 5ms @ :16: *no unit
          end = 0.5 @ end = "1.0_dp" @ :16: *no unit or suffix
          1 + x @ x > 1 .and. y > 1 @ :11: *Fortran's operators
          "inflow", rho = 1, ux = "speed", p = 1 @ "wall", ux = 1 @ :14: *through the wall
          , p = 1 } @ } @ :14: boundary.x_low: needs exactly two
          default = "outflow" @ default = "slip"|z_low = "slip" @ :14: *lacks this axis
          default = "outflow" @ default = "periodic" @ :13: boundary.x_high: is periodic
          end = 0.5 @ end = .5 @ :16: *both sides of a point
          end = 0.5 @ end = −0.5 @ :16: *plain -
          end = 0.5 @ end = 0.5 s @ :16: *no unit
          end = 0.5 @ end =\u00A00.5 @ :16: *no-break
          end = 0.5 @ end = "x" @ :16: *must be constant
          cfl = 0.7 @ cfl = 0.7|dt = 1 @ :18: *not both
          rho = 1| @ rho = -1| @ :10: initial.rho: must be positive
          speed = 2 @ speed = "2x" @ :2: *to multiply
          speed = 2 @ speed = 2,5 @ :2: *decimal comma
          speed = 2 @ speed = "later"|later = 1 @ :2: *defined before it is used
          speed = 2 @ speed = 2|t = 1 @ :3: *already has a meaning
          [8, 4] @ [8.5, 4] @ :4: *whole number
          [8, 4] @ [0, 4] @ :4: *from 1 to 100000000
          [8, 4] @ [1e7, 1e7] @ :4: *limit is 1000000000000
          [2, 1] @ [2,5, 1] @ :6: *decimals with a point
          [2, 1] @ [2, 0] @ :6: grid.upper: *exceed lower
          [2, 1] @ [2, "dx"] @ :6: *the grid cannot use it
          [grid]|cells = [8, 4] @ n = "1/(dx - 1)"|[grid]|cells = ["n", 4] @ :5: *depends on dx
          [constants] @ format = 2|[novelty]|[constants] @ :1: *newer pond
          [time] @ [time @ :15:
          """)
  void oneSlipGivesOneFaultWithItsLine(String sound, String slip, String fault) {
    String text = BOX.replace(sound.replace('|', '\n'), slip.replace('|', '\n'));
    assertFaults(() -> read(text), fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          gas.viscocity=1 @ did you mean viscosity?
          gas.viscosity=-1 @ zero or positive
          gas.viscosity=x @ may use T
          scheme.lattice=D3Q64 @ needs D2Q9
          scheme.frame_passes=101 @ from 1 to 100
          scheme.safety_net=no @ true or false
          constants.sped=3 @ did you mean speed?
          time.end @ KEY=VALUE
          time.end=0,5 @ decimal comma
          time.dt= @ has no dt
          time.end.x=1 @ cannot be set inside
          time=3 @ must be a table
          grid.cells=400x200 @ list in brackets
          grid.cells.3=4 @ 1 to 2
          boundary.y_low={type=wall} @ double quotes
          boundary.y_low=["slip", "wall"] @ never reached
          output.every=1e-6 @ limit is 100000
          output.formats=vtk @ did you mean vti?
          probe=[{at = [3, 0]}] @ probe.1.at: x = 3.0 lies outside
          probe=[{at=[1,0], name="a"}, {at=[1,1], name="a"}] @ probe.2.name: *already named
          obstacle=[{type = "slip"}] @ obstacle.1.inside: is missing
          obstacle=[{inside = "x - 1"}] @ write a condition
          obstacle=[{inside = "x < 1", type = "no-slip"}] @ a no-slip wall is "wall"
          obstacle=[{inside = "x < 1", scale = 0}] @ must be positive
          obstacle=[{inside = "x < 1", rotate = [0, 0, 1]}] @ give one angle
          obstacle=[{inside = "x < 1", translate = [1]}] @ one entry for each axis
          obstacle=[{inside = "x < 1", points = "a.dat"}] @ not both
          obstacle=[{inside = "x < 1", aoa = 2}] @ minus the angle of attack
          obstacle=[{stl = "a.stl"}] @ needs a 3-D grid
          initial.file=nowhere.npz @ no such file
          """)
  void aBadOverrideIsBlamedOnItself(String override, String fault) {
    assertFaults(() -> box(override), "--set " + override + ": *" + fault);
  }

  @Test
  void allFaultsComeAtOnceInTheOrderOfTheFile() {
    String text =
        BOX.replace("[0, 0]", "[0]")
                .replace("gamma = 1.4", "gamma = 1,4")
                .replace("1 + x", "1 + x**2")
                .replace("default", "z_low = 'slip'\ndefault")
                .replace("cfl", "clf")
            + "[[probe]]\n[[probe]]\n";
    assertFaults(
        () -> read(text),
        ":5: grid",
        ":8: ",
        ":11: ",
        ":13: ",
        ":18: ",
        ":19: probe",
        ":20: probe");
  }

  @ParameterizedTest
  @CsvSource({
    "initial.p, 11",
    "initial.T, 9",
    "boundary.x_low.rho, 14",
    "boundary.y_high, 13",
    "gas.viscosity, 7"
  })
  void theSolversFaultsGetTheirLines(String key, int line) {
    assertEquals(
        "box.toml:" + line + ": " + key + ": is bad",
        box().blame(new InvalidCaseException(key, "is bad")).getMessage());
  }

  @Test
  void otherFilesAreNamedForWhatTheyAre() throws IOException {
    Path file = folder.resolve("a.toml");
    assertFaults(() -> CaseReader.read(file, List.of()), "a.toml: no such file");
    assertFaults(() -> CaseReader.read(folder, List.of()), "folder");
    assertFaults(() -> CaseReader.read(Files.writeString(file, ""), List.of()), "empty");
    assertFaults(() -> CaseReader.read(Samples.copy("plain.npz", folder), List.of()), "not a text");
    assertFaults(() -> read("1.0,2.0\n".repeat(100_000)), "no TOML file");
    Files.writeString(file, BOX + "#".repeat(Limits.FILE_BYTES));
    assertFaults(() -> CaseReader.read(file, List.of()), "limit of 1048576 bytes");
    assertFaults(() -> read(BOX + "a = " + "[".repeat(100_000)), ":18: ", "unknown key");
    assertFaults(() -> read(BOX + "[[probe]]\nat = [1, 1]\n".repeat(1001)), "limit is 1000");
  }

  @Test
  void badSyntaxInAListOrCommentHidesNoOtherFault() {
    String text =
        "// mine\n"
            + BOX.replace("gamma", "gama")
                .replace("[time]", "y_low = [\n{ type = slip },\n]\n[time]");
    assertFaults(
        () -> read(text), ":1: comments start with #", ":9: gas.gama", ":17: *need quotes");
  }

  @ParameterizedTest
  @CsvSource({"windows-1252, aile déportée", "windows-1251, крыло", "Shift_JIS, 表"})
  void aNameInAnUnknownCodePageIsNotGuessed(String encoding, String name) throws IOException {
    String text = BOX + "[[probe]] # \"" + name + "\"\nat = [1, 1]\nname = \"" + name + "\"\n";
    Path file = Files.write(folder.resolve("a.toml"), text.getBytes(encoding));
    assertFaults(() -> CaseReader.read(file, List.of()), "a.toml:20: *code page*save it as UTF-8");
    Files.writeString(file, text);
    assertEquals(name, CaseReader.read(file, List.of()).output().probes().getFirst().name());
  }

  @Test
  void aBodyInOtherUnitsIsRefused() {
    assertFaults(
        () -> CaseReader.readBuiltIn("delta-wing", List.of("grid.lower.1=1.1")), "same units?");
  }

  @Test
  void damagedCasesAreReadOrRefused() throws IOException {
    byte[] sound = Samples.resource("format-1.toml");
    Path file = folder.resolve("damaged.toml");
    Random random = new Random(5);
    int rounds = 1500;
    int refused = 0;
    for (int i = 0; i < rounds; i++) {
      Files.write(file, Mutations.of(sound, random));
      String resolved;
      try {
        resolved = CaseReader.read(file, List.of()).resolvedToml();
      } catch (CaseFileException refusal) {
        for (String fault : refusal.faults()) {
          assertTrue(fault.startsWith(file + ":"), fault);
        }
        refused++;
        continue;
      }
      assertEquals(resolved, read(resolved).resolvedToml());
    }
    assertTrue(refused > rounds / 2 && refused < rounds, refused + " refused");
  }
}
