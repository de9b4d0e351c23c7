package pond.internal.io.casefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.casefile.Samples.assertFaults;
import static pond.internal.io.casefile.Samples.value;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.io.text.Mutations;
import pond.model.State;
import pond.model.Variable;

/**
 * NumPy's savez and savez_compressed wrote the two samples. With c[k, j, i] = 100k + 10j + i + 1 of
 * shape (2, 3, 4), they hold rho = c (float64), p = c/4 (float32, Fortran order), T = 7c, ux = -c
 * (big-endian), uy = c (int64, Fortran order) and uz = c (big-endian int32), and x, time and solid.
 */
class StartFileTest {
  @TempDir private Path folder;
  private Path caseFile;

  @BeforeEach
  void copySamples() throws IOException {
    caseFile = Samples.copy("format-1-files.toml", folder);
    Samples.copy("plain.npz", folder);
    Samples.copy("compressed.npz", folder);
  }

  private State start(String... overrides) {
    return CaseReader.read(caseFile, List.of(overrides)).setup().initial();
  }

  private State startFrom(byte[] bytes) throws IOException {
    return start("initial.file=" + Files.write(Files.createTempFile(folder, "", ".npz"), bytes));
  }

  private State startFromEdited(String sound, String edited) throws IOException {
    String bytes = new String(Samples.resource("plain.npz"), ISO_8859_1);
    return startFrom(bytes.replace(sound, edited).getBytes(ISO_8859_1));
  }

  private static void assertDensity(State state) {
    for (int n = 0; n < 24; n++) {
      int i = n % 4;
      int j = n / 4 % 3;
      int k = n / 12;
      assertEquals(100 * k + 10 * j + i + 1, value(state, Variable.RHO, i + 0.5, j - 1, k - 0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain.npz", "compressed.npz"})
  void everyTypeAndOrderLandsInItsCell(String name) {
    State state = start("initial.file=" + name);
    assertDensity(state);
    assertEquals(113 / 4.0, value(state, Variable.P, 2.5, 0, 0.5));
    assertEquals(-113, value(state, Variable.UX, 2.5, 0, 0.5));
    assertEquals(22, value(state, Variable.UY, 1.5, 1, -0.5));
    assertEquals(104, value(state, Variable.UZ, 9, -9, 9));
    assertTrue(state.given(Variable.T).isEmpty() && state.isSteady());
  }

  @Test
  void keysBesideTheFileWin() {
    State state = start("initial.T=5", "initial.ux=0");
    assertDensity(state);
    assertEquals(0, value(state, Variable.UX, 1, 0, 0));
    assertTrue(state.given(Variable.P).isEmpty());
  }

  @Test
  void refusalsNameTheCause() {
    assertFaults(
        () -> start("grid.cells=[4, 3, 5]"),
        ":13: initial.file: *rho has shape (2, 3, 4), but the grid needs (nz, ny, nx) = (5, 3, 4)");
    assertFaults(() -> start("grid.cells=[2, 3, 4]"), "transpose");
    assertFaults(() -> start("initial.file=format-1-files.toml"), "numpy.savez");
    assertFaults(() -> startFromEdited("ux.npy", "vx.npy"), "\"vx\"; did you mean ux?");
    assertFaults(() -> startFromEdited("<f4", "<c8"), "astype(float)");
    assertFaults(() -> startFromEdited("<f4", ">f4"), "checksum");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain.npz", "compressed.npz"})
  void aDamagedFileIsRefusedOrUnharmed(String name) throws IOException {
    byte[] sound = Samples.resource(name);
    Random random = new Random(6);
    int refused = 0;
    for (int i = 0; i < 600; i++) {
      try {
        assertDensity(startFrom(Mutations.of(sound, random)));
      } catch (CaseFileException refusal) {
        assertEquals(1, refusal.faults().size(), refusal.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 100 && refused < 600, refused + " refused");
  }
}
