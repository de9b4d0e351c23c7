package pond.internal.io.casefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.casefile.Samples.assertFaults;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The grid is a cube of 3 x 3 x 3 unit cells, so no shape can show the order of the axes. */
class StartCoordinatesTest {
  private static final int[] STRIDES = {1, 3, 9};

  @TempDir private Path folder;

  private List<String> warnings(String name, IntToDoubleFunction values, int... shape)
      throws IOException {
    Path file = Files.createTempFile(folder, "", ".npz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      write(zip, "rho", n -> 1, 3, 3, 3);
      write(zip, name, values, shape);
    }
    CaseFile read =
        Samples.box(
            "grid={cells = [3, 3, 3], lower = [0, 0, 0], upper = [3, 3, 3]}",
            "initial={p = 1, file = '" + file + "'}");
    return read.warnings().stream().filter(text -> text.contains("initial.file")).toList();
  }

  private static void write(ZipOutputStream zip, String name, IntToDoubleFunction at, int... shape)
      throws IOException {
    String tuple = Arrays.toString(shape).replace('[', '(').replace("]", ",)");
    String header = "{'descr': '>f8', 'fortran_order': False, 'shape': " + tuple + "}\n";
    zip.putNextEntry(new ZipEntry(name + ".npy"));
    zip.write(("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1));
    for (int n = 0; n < Arrays.stream(shape).reduce(1, (a, b) -> a * b); n++) {
      zip.write(ByteBuffer.allocate(Double.BYTES).putDouble(at.applyAsDouble(n)).array());
    }
  }

  @ParameterizedTest
  @CsvSource({"x, 0", "y, 1", "z, 2"})
  void eachCoordinateMustRiseAlongItsOwnAxis(String name, int axis) throws IOException {
    IntToDoubleFunction centres = n -> Math.floorDiv(n, STRIDES[axis]) % 3 + 0.5;
    assertEquals(List.of(), warnings(name, centres, 3, 3, 3));
    for (int other : new int[] {(axis + 1) % 3, (axis + 2) % 3}) {
      assertFaults(
          () -> warnings(name, n -> Math.floorDiv(n, STRIDES[other]) % 3 + 0.5, 3, 3, 3),
          "swapped");
      int[] sparse = {1, 1, 1};
      sparse[2 - other] = 3;
      assertFaults(() -> warnings(name, n -> n + 0.5, sparse), "swapped");
    }
    assertFaults(() -> warnings(name, n -> 3 - centres.applyAsDouble(n), 3, 3, 3), "mirrored");
    assertFaults(() -> warnings(name, n -> 2.5 - n, 3), "mirrored");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "y", "z"})
  void anotherGridGivesAWarning(String name) throws IOException {
    assertEquals(List.of(), warnings(name, n -> n + 0.5, 3));
    assertEquals(List.of(), warnings(name, n -> n, 4));
    for (IntToDoubleFunction other :
        List.<IntToDoubleFunction>of(n -> n, n -> 1000 * (n + 0.5), n -> 0.5 + n * n / 2.0)) {
      assertTrue(warnings(name, other, 3).getFirst().contains("another grid"));
    }
  }
}
