package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.app.cli.Samples.summary;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.CommandSpec;

class CommandLineTest {
  @TempDir private Path folder;
  private Path stream;
  private Path results;

  @BeforeEach
  void writeCase() throws IOException {
    stream = Samples.stream(folder);
    results = folder.resolve("results");
  }

  @Test
  void helpAndVersionGoToStandardOutput() {
    pond("--help").exits(0).prints("run", "check", "cases", "info");
    pond("run", "--help").exits(0).prints("--resume", "CASE.toml");
    pond("--version").exits(0).prints("pond ");
    pond("generate-completion").exits(0).prints("complete -F", "--kernels", "jet-mach80");
  }

  @Test
  void noCommandShowsTheUsage() {
    pond().exits(2).says("Usage: pond", "check");
  }

  @Test
  void aMistypedWordGetsASuggestion() {
    pond("chek").exits(2).says("'chek'", "pond check");
    run("--thread", "2").exits(2).says("--threads", "pond run --help");
  }

  @ParameterizedTest
  @CsvSource({
    "--threads 0, at least 1",
    "--threads many, 'many'",
    "--kernels simd, 'simd'",
    "--force --resume, Choose one",
    "--set gas.gama=1.4, gamma",
    "--set gas.gamma=1, gas.gamma",
    "--set initial.p=x-1, initial.p",
    "--set obstacle=[{inside=\"x>5\"}], holds no cell",
    "--set obstacle=[{inside=\"x<5\"}], no room for gas",
    "'--set grid.cells=[1000000,1000]', of memory",
  })
  void badInputIsRefusedBeforeAnythingIsWritten(String flags, String cause) {
    run(flags.split(" ")).exits(2).says(cause);
    assertFalse(Files.exists(results));
  }

  @Test
  void aMissingFileIsNamed() {
    pond("run", "absent.toml").exits(2).says("absent.toml");
    pond("run", "sod").exits(2).says("pond cases sod > sod.toml");
  }

  @Test
  void resumeNeedsAFolder() {
    pond("run", stream, "--resume").exits(2).says("--out");
  }

  @Test
  void aValueThatOnlyTheSolverFindsWrongIsTracedToItsLine() throws IOException {
    Files.writeString(stream, Files.readString(stream).replace("p = 1\n", "p = \"x - 1\"\n"));
    pond("check", stream).exits(2).says("stream.toml:9", "initial.p");
    run().exits(2).says("stream.toml:9", "initial.p");
  }

  @Test
  void checkGivesMachNumberAndSteps() {
    pond("check", stream).exits(0).prints("up to 2 ", "0.001953", "about 64", "Memory");
    pond("check", stream, "--set", "time.max_steps=7").exits(0).prints("about 7");
  }

  @Test
  void checkForeseesTheSizeOfTheResults() throws IOException {
    String[] settings = {
      "--set=grid.cells=[200, 100]",
      "--set=time.dt=1e-4",
      "--set=time.end=3e-4",
      "--set=output.every=1e-4",
      "--set=output.formats=['vti', 'npz']",
      "--set=output.fields=['mach']",
      "--set=output.average_from=0"
    };
    Reply reply = pond(Stream.concat(Stream.of("check", stream), Stream.of(settings)).toArray());
    reply.exits(0).prints("with 4 snapshots");
    double megabytes =
        Double.parseDouble(reply.out().replaceAll("(?s).*Output: +about (\\S+) MB.*", "$1"));
    run(settings).exits(0);
    try (Stream<Path> files = Files.list(results)) {
      assertEquals(
          1e-6 * (double) files.mapToLong(file -> file.toFile().length()).sum(),
          megabytes,
          0.02 * megabytes);
    }
  }

  @Test
  void aRunTakesItsFlagsAndDrawsNoProgressInAPipe() throws IOException {
    Reply reply = run("--threads", "1", "--kernels", "Scalar").exits(0).says(results.toString());
    assertEquals("", reply.out());
    assertFalse(reply.err().contains("\r"));
    assertEquals("64", summary(results, "steps"));
    assertEquals("1", summary(results, "threads"));
    assertTrue(summary(results, "kernels").startsWith("scalar"));
  }

  @Test
  void resultsAreReplacedOrContinuedOnlyOnRequest() throws IOException {
    run("--quiet").exits(0).isSilent();
    run().exits(2).says("--force", "--resume");
    run("--force", "--set", "time.max_steps=10").exits(0);
    assertEquals("10", summary(results, "steps"));
    run("--resume").exits(0).says("step 10");
    assertEquals("64", summary(results, "steps"));
  }

  @Test
  void aDivergedFlowExitsWithThree() {
    run(
            "--quiet",
            "--set",
            "time.dt=0.125",
            "--set",
            "time.end=100",
            "--set",
            "initial.rho=if(x<1,1,1e-3)")
        .exits(3)
        .says("CFL number");
  }

  @Test
  void warningsGetThroughQuiet() {
    run("--quiet", "--set", "scheme.lattice=D2Q9", "--set", "time.max_steps=1")
        .exits(0)
        .says("warning: ", "D2Q9");
    pond("check", stream, "--set", "scheme.lattice=D2Q9").exits(0).says("warning: ", "D2Q9");
  }

  @Test
  void theProfileSharesAddUp() {
    String table = run("--quiet", "--profile").exits(0).prints("ns/update").out();
    double[] shares =
        table
            .lines()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.replaceFirst(".* ([\\d.]+)%.*", "$1")))
            .toArray();
    assertTrue(shares.length > 2, table);
    assertEquals(200, Arrays.stream(shares).sum(), 1, "the phases, and their total");
  }

  @Test
  void aBuiltInCaseIsListedPrintedAndValid() throws IOException {
    pond("cases").exits(0).prints("sod", "jet-mach80");
    String text = pond("cases", "sod").exits(0).out();
    assertEquals(Files.readString(Path.of("cases/sod.toml")), text);
    pond("check", Files.writeString(folder.resolve("tube.toml"), text)).exits(0);
    pond("cases", "sodd").exits(2).says("sodd", "mean");
  }

  @Test
  void infoDescribesTheMachine() {
    pond("info").exits(0).prints("FMA", "Memory");
  }

  @Test
  void outputThatCannotBeWrittenIsAFailure() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    assertEquals(1, Main.execute(closed, new PrintWriter(new StringWriter()), "cases", "sod"));
  }

  @Test
  void theManualNamesEveryCommandAndOption() throws IOException {
    Reply manual = new Reply(0, Files.readString(Path.of("docs/commands.md")), "");
    for (var command : CommandSpec.forAnnotatedObject(Main.class).subcommands().values()) {
      manual.prints("`pond " + command.getCommandName());
      command.getCommandSpec().options().forEach(option -> manual.prints(option.longestName()));
    }
  }

  private Reply run(String... flags) {
    return pond(
        Stream.concat(Stream.of("run", stream, "--out", results), Stream.of(flags)).toArray());
  }

  static Reply pond(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(args).map(String::valueOf).toArray(String[]::new);
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Reply(code, out.toString(), err.toString());
  }
}
