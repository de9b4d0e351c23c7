package pond.internal.io.geometry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.io.text.Mutations;
import pond.model.Region;

class StlReaderTest {
  private static final Region OCTAHEDRON =
      (x, y, z) -> Math.abs(x) + Math.abs(y) + Math.abs(z) < 2.1;

  /** Triangles over a grid of points. */
  private static List<double[][]> surface(int n, int m, BiFunction<Integer, Integer, double[]> at) {
    List<double[][]> triangles = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < m; j++) {
        triangles.add(new double[][] {at.apply(i, j), at.apply(i + 1, j), at.apply(i + 1, j + 1)});
        triangles.add(new double[][] {at.apply(i, j), at.apply(i + 1, j + 1), at.apply(i, j + 1)});
      }
    }
    return triangles;
  }

  /** A polygon in the x-y plane, swept from pole to pole through rings of (scale, z). */
  private static List<double[][]> lathe(double[][] polygon, double[][] rings) {
    int n = polygon.length;
    return surface(
        n,
        rings.length - 1,
        (i, j) ->
            new double[] {
              polygon[i % n][0] * rings[j][0], polygon[i % n][1] * rings[j][0], rings[j][1]
            });
  }

  private static List<double[][]> box(double a, double b, double c) {
    return lathe(
        new double[][] {{a, b}, {-a, b}, {-a, -b}, {a, -b}},
        new double[][] {{0, -c}, {1, -c}, {1, 0}, {1, c}, {0, c}});
  }

  private static List<double[][]> octahedron() {
    return lathe(
        new double[][] {{1, 0}, {0, 1}, {-1, 0}, {0, -1}},
        new double[][] {{0, -2.1}, {2.1, 0}, {0, 2.1}});
  }

  private static Region inBox(double a, double b, double c) {
    return (x, y, z) -> Math.abs(x) < a && Math.abs(y) < b && Math.abs(z) < c;
  }

  private static String text(List<double[][]> triangles) {
    StringBuilder out = new StringBuilder("solid pièce 1\n");
    for (double[][] triangle : triangles) {
      out.append("facet normal 0 0 0\n outer loop\n");
      for (double[] p : triangle) {
        out.append("  vertex " + p[0] + " " + p[1] + " " + p[2] + "\n");
      }
      out.append(" endloop\nendfacet\n");
    }
    return out + "endsolid pièce 1\n";
  }

  private static byte[] binary(List<double[][]> triangles) {
    ByteBuffer out = ByteBuffer.allocate(84 + 50 * triangles.size()).order(ByteOrder.LITTLE_ENDIAN);
    out.put("solid, though binary".getBytes(UTF_8)).position(80).putInt(triangles.size());
    for (double[][] triangle : triangles) {
      out.position(out.position() + 12);
      Arrays.stream(triangle).flatMapToDouble(Arrays::stream).forEach(v -> out.putFloat((float) v));
      out.putShort((short) 0);
    }
    return out.array();
  }

  private static Solid read(byte[] bytes) throws IOException {
    return StlReader.read(new ByteArrayInputStream(bytes), bytes.length);
  }

  /** Compares on a lattice whose rays run through the meshes' edges, vertices and faces. */
  private static void assertFills(Region expected, byte[] file) throws IOException {
    Solid solid = read(file);
    for (int n = 0; n < 25 * 25 * 25; n++) {
      double x = (n % 25 - 12) / 4.0;
      double y = (n / 25 % 25 - 12) / 4.0;
      double z = Math.floorDiv(n, 625) / 4.0 - 3;
      assertEquals(
          expected.contains(x, y, z), solid.contains(x, y, z), () -> x + " " + y + " " + z);
    }
  }

  private static void assertRefused(byte[] file, String words) {
    String message = assertThrows(StlException.class, () -> read(file)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void raysThroughEdgesAndVerticesCountOnce() throws IOException {
    assertFills(inBox(1, 2, 2), binary(box(1, 2, 2)));
    assertFills(OCTAHEDRON, binary(octahedron()));
  }

  @Test
  void overlappingShellsJoinAndTheirFacesMirror() throws IOException {
    assertFills(
        (x, y, z) -> inBox(1, 2, 0.5).contains(x, y, z) || inBox(2, 1, 2).contains(x, y, z),
        (text(box(1, 2, 0.5)) + text(box(2, 1, 2))).getBytes(UTF_8));
  }

  @Test
  void flippedTrianglesDoNotMatter() throws IOException {
    List<double[][]> triangles = octahedron();
    for (int step : new int[] {1, 3}) {
      for (int i = 0; i < triangles.size(); i += step) {
        double[][] t = triangles.get(i);
        triangles.set(i, new double[][] {t[0], t[2], t[1]});
      }
      assertFills(OCTAHEDRON, binary(triangles));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {120, 6000})
  void aTorusWithRoundedSeamsMatchesItsEquation(int around) throws IOException {
    int across = 24;
    Solid solid =
        read(
            binary(
                surface(
                    around,
                    across,
                    (i, j) -> {
                      double u = 2 * Math.PI * i / around;
                      double v = 2 * Math.PI * j / across;
                      double r = 2 + Math.cos(v);
                      return new double[] {r * Math.cos(u), Math.sin(v), r * Math.sin(u)};
                    })));
    Random random = new Random(3);
    for (int i = 0; i < 100_000; i++) {
      double x = random.nextDouble(-3, 3);
      double y = random.nextDouble(-1, 1);
      double z = random.nextDouble(-3, 3);
      double distance = Math.hypot(Math.hypot(x, z) - 2, y);
      if (Math.abs(distance - 1) > 0.011) {
        assertEquals(distance < 1, solid.contains(x, y, z));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsTextHoweverItWasSaved(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    String text = text(octahedron());
    assertFills(OCTAHEDRON, text.replace("\n", "\r").getBytes(charset));
    String mark = encoding.startsWith("UTF") ? "\uFEFF" : "";
    assertFills(
        OCTAHEDRON, (mark + text.toUpperCase(Locale.ROOT).replace("\n", "\r\n")).getBytes(charset));
  }

  @Test
  void smallHolesAreClosedWithAWarning() throws IOException {
    assertEquals(List.of(), read(binary(box(1, 2, 2))).warnings());
    List<double[][]> holed = box(1, 2, 2);
    holed.remove(4);
    holed.remove(2);
    assertFills(inBox(1, 2, 2), binary(holed));
    assertTrue(read(binary(holed)).warnings().getFirst().contains("closed 2 holes"));

    // Each open end of this tube has 0.36 / 10.56 of the area, and of the thinner one 0.04 / 3.52.
    double[][] ends = {{1, -2.2}, {1, 2.2}};
    assertRefused(
        binary(lathe(new double[][] {{.3, .3}, {-.3, .3}, {-.3, -.3}, {.3, -.3}}, ends)),
        "2 holes of together 6.8%");
    assertFills(
        inBox(0.1, 0.1, 2.2),
        binary(lathe(new double[][] {{.1, .1}, {-.1, .1}, {-.1, -.1}, {.1, -.1}}, ends)));
  }

  @Test
  void refusalsNameTheCause() {
    List<double[][]> open = box(1, 1, 1);
    open.subList(2, 4).clear();
    assertRefused(binary(open), "not watertight: 4 edges");
    assertRefused(binary(box(1, 1, 0)), "flat");
    assertRefused(binary(List.of()), "no triangles");
    assertRefused(binary(box(1, Double.NaN, 1)), "NaN");
    assertRefused(Arrays.copyOf(binary(open), 700), "cut short");
    assertRefused(new byte[0], "empty");
    assertRefused(
        text(open).replace('.', ',').getBytes(UTF_8),
        "line 4: expected a number with a decimal point");
    assertRefused(
        text(open).substring(0, text(open).lastIndexOf("vertex")).getBytes(UTF_8), "the file ends");
  }

  @Test
  void tooManyTrianglesAreRefusedBeforeReading() {
    byte[] header = binary(List.of());
    long count = StlReader.MOST_TRIANGLES + 1L;
    ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).putInt(80, (int) count);
    StlException refusal =
        assertThrows(
            StlException.class,
            () -> StlReader.read(new ByteArrayInputStream(header), 84 + 50 * count));
    assertTrue(refusal.getMessage().contains("limit of 5000000"));
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    Random random = new Random(4);
    int refused = 0;
    for (byte[] sound : List.of(binary(octahedron()), text(octahedron()).getBytes(UTF_8))) {
      for (int i = 0; i < 2000; i++) {
        try {
          assertFalse(read(Mutations.of(sound, random)).contains(1.5, 1.5, 0.1));
        } catch (StlException _) {
          refused++;
        }
      }
    }
    assertTrue(refused > 1000 && refused < 4000, refused + " refused");
  }
}
