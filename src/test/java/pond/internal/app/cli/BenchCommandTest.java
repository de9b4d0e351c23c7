package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.app.speed.Trial;
import pond.model.Execution.Kernels;
import pond.model.Scheme;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lanes;
import pond.model.Scheme.Lattice;
import pond.model.Scheme.Streaming;

/** What {@code pond bench} says, apart from its times. */
class BenchCommandTest {
  private static final String SMALL_CASE =
      "bench/waves.toml --seconds 0.001 --set grid.cells=[9,5]";

  @Test
  void measuresACaseWithItsOverrides() {
    Reply reply = bench(SMALL_CASE + " --threads 1 --set scheme.lattice=D2Q25");
    reply.exits(0).prints("9 x 5", "D2Q25", "bytes a cell");
    assertEquals(1, reply.out().lines().filter(line -> line.matches("Rate: +\\d.*")).count());
  }

  @Test
  void aFlowThatDivergesHasNoRate() {
    Reply reply = bench(SMALL_CASE + " --set time.dt=5");
    reply.exits(3).says("diverged", "CFL number");
    assertEquals("", reply.out());
  }

  @Test
  void theShareOfBandwidthFollowsFromTheOtherFigures() {
    StringWriter out = new StringWriter();
    new BenchTable(new PrintWriter(out, true), 1, 0.001)
        .print(List.of(new Trial(Scheme.defaults(2), Kernels.SCALAR, 1)));
    String table = out.toString();
    double gigabytes =
        Double.parseDouble(table.replaceFirst("(?s).*bandwidth (\\S+) GB/s.*", "$1"));
    String[] row =
        table
            .lines()
            .filter(line -> line.startsWith("2-D"))
            .findFirst()
            .orElseThrow()
            .split("[ *%]+");
    assertEquals(List.of("total", "upwind5", "scalar", "1"), List.of(row).subList(1, 5));
    double share = 0.1 * Double.parseDouble(row[5]) * Double.parseDouble(row[8]) / gigabytes;
    // The printed figures are rounded.
    assertEquals(share, Double.parseDouble(row[9]), 0.5 + (0.1 + 0.06 * share) / gigabytes, table);
  }

  @Test
  void theSurveyCoversEveryStreamingSplitAndLattice() {
    List<Scheme> schemes = Trial.survey(2).stream().map(Trial::scheme).toList();
    Function<Streaming, Set<Lattice>> lattices =
        streaming ->
            schemes.stream()
                .filter(s -> s.streaming() == streaming)
                .map(Scheme::lattice)
                .collect(Collectors.toSet());
    assertEquals(Set.of(Lattice.D2Q16, Lattice.D3Q64), lattices.apply(Streaming.UPWIND5));
    assertEquals(Set.of(Lattice.values()), lattices.apply(Streaming.CONSERVATIVE));
    assertEquals(Set.of(Lattice.D2Q16), lattices.apply(Streaming.LAGRANGE));
    assertEquals(Energy.values().length, schemes.stream().map(Scheme::energy).distinct().count());
    assertEquals(Lanes.values().length, schemes.stream().map(Scheme::lanes).distinct().count());
  }

  @ParameterizedTest
  @CsvSource({
    "--threads 0, at least 1",
    "--seconds 0, positive",
    "--seconds NaN, positive",
    "--set gas.gamma=1.4, CASE.toml",
    "bench/waves.toml --set gas.gama=1.4, gamma"
  })
  void refusesBadArguments(String arguments, String cause) {
    bench(arguments).exits(2).says(cause);
  }

  private static Reply bench(String arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = ("bench " + arguments).split(" ");
    int code = Main.execute(new PrintWriter(out, true), new PrintWriter(err, true), words);
    return new Reply(code, out.toString(), err.toString());
  }
}
