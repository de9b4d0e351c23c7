package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelsCommandTest {
  private static final String PLANE = "cases/vortex.toml";
  private static final String LAGRANGE = PLANE + " --set scheme.streaming=lagrange";

  @ParameterizedTest
  @CsvSource({"sod, 1", "vortex, 2", "taylor-green, 3"})
  void upwind5CollidesOnceAndSweepsEachAxis(String name, int axes) {
    Map<String, List<String>> table = table("cases/" + name + ".toml");
    assertEquals("1", row(table, "Collision").getFirst());
    assertEquals(String.valueOf(axes), row(table, "Flux").getFirst());
    assertEquals("at need", row(table, "LimitedFlux").getFirst());
  }

  /** Each of nine moments takes a difference of two fluxes, and one fused multiply-add. */
  @Test
  void theUpdateHasTheCountsOfItsFormula() {
    assertEquals(List.of("1", "1", "18", "27", "0", "27", "9"), row(table(PLANE), "Update"));
  }

  @ParameterizedTest
  @CsvSource({
    PLANE,
    PLANE + " --set scheme.energy=internal",
    LAGRANGE + " --set scheme.frame_passes=3",
    LAGRANGE + " --set scheme.lanes=directions"
  })
  void theListingsAddUpToTheTable(String setup) {
    Map<String, List<String>> table = table(setup);
    List<String> sums = row(table, "An update");
    table.remove("An update");
    long operations = 0;
    for (var kernel : table.entrySet()) {
      List<String> counts = kernel.getValue();
      String text = kernels(setup + " --print " + kernel.getKey()).exits(0).out();
      long printed = text.lines().filter(line -> line.matches("  t\\d+ = .*")).count();
      assertEquals(
          Long.parseLong(counts.get(1)),
          text.lines().filter(line -> line.startsWith("pass ")).count());
      assertEquals(Long.parseLong(counts.get(2)), printed, kernel.getKey());
      operations +=
          counts.getFirst().equals("at need") ? 0 : printed * Long.parseLong(counts.getFirst());
    }
    assertTrue(operations > 0);
    assertEquals(operations, Long.parseLong(sums.get(1)));
  }

  @Test
  void aListingNamesRowsAndSlots() {
    kernels(PLANE + " --print jumps")
        .exits(0)
        .prints("kernel Jumps", "left: a row of primitives", "right.rho - left.rho");
  }

  @Test
  void refusesBadArguments() {
    kernels(PLANE + " --print Flix").exits(2).says("Flix", "Flux");
    kernels(PLANE + " --set gas.gama=1.4").exits(2).says("gamma");
    kernels("vortex").exits(2).says("pond cases vortex");
  }

  /** The columns after each row's name. */
  private static Map<String, List<String>> table(String arguments) {
    Map<String, List<String>> rows = new HashMap<>();
    kernels(arguments)
        .exits(0)
        .out()
        .lines()
        .filter(line -> line.matches(".*  \\d+"))
        .map(line -> List.of(line.split("  +")))
        .forEach(cells -> rows.put(cells.getFirst(), cells.subList(1, cells.size())));
    return rows;
  }

  private static List<String> row(Map<String, List<String>> table, String name) {
    return Objects.requireNonNull(table.get(name), name);
  }

  private static Reply kernels(String arguments) {
    return CommandLineTest.pond((Object[]) ("kernels " + arguments).split(" "));
  }
}
