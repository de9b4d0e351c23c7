package pond.internal.io.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.output.FakeStepper.box;
import static pond.internal.io.output.FakeStepper.initial;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pond.model.Case;
import pond.model.Obstacle;
import pond.model.Variable;

/** Checks layouts byte by byte. .ci/check_results.py opens the same files with VTK and NumPy. */
class FieldWritersTest {
  private final FieldSet block =
      fields(box(4, 3, 2).obstacle(Obstacle.slip("lid", (x, y, z) -> z > 2 && x > 2.5)));

  @Test
  void npzHoldsArraysWithTheLastAxisAlongX(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.npz");
    AtomicFile.write(file, out -> NpzWriter.write(block, out));
    try (ZipFile zip = new ZipFile(file.toFile())) {
      assertEquals(
          "rho ux uy uz p T volume x x_faces y y_faces z z_faces time solid",
          String.join(" ", zip.stream().map(ZipEntry::getName).toList()).replace(".npy", ""));
      ByteBuffer pressure = array(zip, "p", "'<f8'", "(2, 3, 4)");
      assertEquals(24 * 8, pressure.remaining());
      assertEquals(initial(Variable.P, 1.75, -0.375, 3), pressure.getDouble(8 * (12 + 8 + 1)));
      assertEquals(-0.625, array(zip, "y", "'<f8'", "(3,)").getDouble(8));
      assertEquals(8, array(zip, "time", "'<f8'", "()").remaining());
      ByteBuffer solid = array(zip, "solid", "'|b1'", "(2, 3, 4)");
      for (int cell = 0; cell < 24; cell++) {
        assertEquals(cell >= 12 && cell % 4 == 3 ? 1 : 0, solid.get(cell));
      }
    }
  }

  @Test
  void rowsLongerThanTheBufferAreWrittenWhole(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.npz");
    AtomicFile.write(file, out -> NpzWriter.write(fields(box(9001)), out));
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ByteBuffer density = array(zip, "rho", "'<f8'", "(9001,)");
      for (int i = 0; i < 9001; i++) {
        assertEquals(initial(Variable.RHO, 1.25 + 0.5 * i, 0, 0), density.getDouble());
      }
    }
  }

  @Test
  void vtiOffsetsLeadToThreeComponentVelocities() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    VtkGridWriter.write(fields(box(4, 3)), out);
    String text = out.toString(ISO_8859_1);
    assertTrue(text.contains("WholeExtent=\"0 4 0 3 0 0\" Origin=\"1.0 -1.0 0.0\""), text);
    Matcher offset = Pattern.compile("\"velocity\".*offset=\"(\\d+)\"").matcher(text);
    assertTrue(offset.find());
    ByteBuffer data = ByteBuffer.wrap(out.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    data.position(text.indexOf("\n_") + 2 + Integer.parseInt(offset.group(1)));
    assertEquals(12 * 3 * 8, data.getLong());
    data.position(data.position() + 5 * 3 * 8);
    assertEquals(initial(Variable.UX, 1.75, -0.625, 0), data.getDouble());
    assertEquals(initial(Variable.UY, 1.75, -0.625, 0), data.getDouble());
    assertEquals(0, data.getDouble());
  }

  @Test
  void csvHasOneLineForEachCell() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CsvWriter.write(block, out);
    List<String> lines = out.toString(ISO_8859_1).lines().toList();
    assertEquals(25, lines.size());
    assertEquals("x,y,z,rho,ux,uy,uz,p,T,volume,solid,time", lines.getFirst());
    String start = "2.75,-0.375,3.0," + initial(Variable.RHO, 2.75, -0.375, 3) + ",";
    assertTrue(lines.getLast().startsWith(start) && lines.getLast().endsWith(",0.0,1,0.0"));
  }

  @Test
  void failedWriteLeavesTheOldFileAlone(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("kept");
    AtomicFile.write(file, "old");
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("Disk quota exceeded");
        };
    WriteException e = assertThrows(WriteException.class, () -> AtomicFile.write(file, failing));
    assertEquals("cannot write " + file + ": Disk quota exceeded", e.getMessage());
    assertEquals("old", Files.readString(file));
    assertFalse(Files.exists(folder.resolve("kept.part")));
  }

  private static FieldSet fields(Case.Builder setup) {
    return FieldSet.of(new FakeStepper(setup.build()), List.of());
  }

  private static ByteBuffer array(ZipFile zip, String name, String type, String shape)
      throws IOException {
    byte[] bytes = zip.getInputStream(zip.getEntry(name + ".npy")).readAllBytes();
    int start = 10 + bytes[8];
    String header = new String(bytes, 0, start, ISO_8859_1);
    assertTrue(header.contains("'descr': " + type) && header.contains("'shape': " + shape), header);
    assertEquals(0, start % 64);
    return ByteBuffer.wrap(bytes).position(start).slice().order(ByteOrder.LITTLE_ENDIAN);
  }
}
