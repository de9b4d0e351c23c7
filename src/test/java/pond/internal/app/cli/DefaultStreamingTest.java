package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.app.cli.CommandLineTest.pond;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.io.casefile.CaseFile;
import pond.internal.io.casefile.CaseReader;
import pond.internal.solver.Scenes;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.InvalidCaseException;
import pond.model.Scheme;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lattice;
import pond.model.Scheme.Streaming;

/** Upwind5 is the default, except where that would change what an older case or run meant. */
class DefaultStreamingTest {
  private static final String WAVE =
      """
      [grid]
      cells = [8, 4]
      lower = [0, 0]
      upper = [1, 1]
      [gas]
      gamma = 1.4
      [initial]
      rho = "1 + 0.1*sin(2*pi*x)"
      ux = 0.5
      p = 1
      [boundary]
      default = "periodic"
      [time]
      end = 0.125
      dt = 0.015625
      [output]
      formats = ["npz"]
      """;

  @TempDir private Path folder;
  private Path file;

  @BeforeEach
  void writeCase() throws IOException {
    file = Files.writeString(folder.resolve("wave.toml"), WAVE);
  }

  @ParameterizedTest
  @CsvSource({
    "gas.gamma=1.4, UPWIND5",
    "gas.gamma=1.8, UPWIND5",
    "scheme.energy=total, UPWIND5",
    "scheme.collision=regularized, UPWIND5",
    "gas.gamma=1.81, CONSERVATIVE",
    "scheme.lattice=D2Q9, CONSERVATIVE",
    "scheme.lattice=D2Q16, CONSERVATIVE",
    "scheme.lattice=D2Q25, CONSERVATIVE",
    "scheme.energy=internal, CONSERVATIVE",
    "scheme.energy=non-translational, CONSERVATIVE",
    "scheme.collision=bgk, CONSERVATIVE",
    "scheme.streaming=conservative, CONSERVATIVE",
    "scheme.streaming=lagrange, LAGRANGE"
  })
  void aCaseFileAndItsResolvedCopyGetTheSameStreaming(String setting, Streaming expected) {
    CaseFile read = CaseReader.read(file, List.of(setting));
    assertEquals(expected, read.setup().scheme().streaming());
    Case again = CaseReader.readText("again", read.resolvedToml(), List.of()).setup();
    assertEquals(read.setup().scheme().toString(), again.scheme().toString());
    assertEquals(read.setup().warnings(), again.warnings());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theJavaApiHasTheSameDefault(int axes) {
    Scheme usual = Scheme.defaults(axes);
    assertEquals(Streaming.UPWIND5, builder(axes, 1.4).build().scheme().streaming());
    assertEquals(Streaming.CONSERVATIVE, builder(axes, 1.81).build().scheme().streaming());
    for (Scheme scheme :
        List.of(usual, usual.with(Energy.TOTAL), usual.with(Collision.REGULARIZED))) {
      assertEquals(Streaming.UPWIND5, build(axes, 1.8, scheme).scheme().streaming());
      assertEquals(Streaming.CONSERVATIVE, build(axes, 2, scheme).scheme().streaming());
    }
    for (Scheme scheme :
        List.of(
            usual.with(usual.lattice()),
            usual.with(Energy.INTERNAL),
            usual.with(Energy.NON_TRANSLATIONAL),
            usual.with(Collision.BGK))) {
      assertEquals(Streaming.CONSERVATIVE, build(axes, 1.4, scheme).scheme().streaming());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "scheme.lattice=D2Q9, no D2Q9",
    "scheme.lattice=D2Q25, no D2Q25",
    "scheme.energy=internal, total split",
    "scheme.energy=non-translational, total split",
    "scheme.collision=bgk, regularized collision",
    "gas.gamma=1.81, gamma above 1.8"
  })
  void aCaseFileThatAsksUpwind5ForWhatItLacksIsToldWhatToUse(String setting, String cause) {
    pond("check", file, "--set", "scheme.streaming=upwind5", "--set", setting)
        .exits(2)
        .says("upwind5", cause, "conservative");
  }

  @Test
  void soIsAProgram() {
    Scheme upwind5 = Scheme.defaults(3).with(Streaming.UPWIND5);
    assertRefused("scheme.lattice", 1.4, upwind5.with(Lattice.D3Q125));
    assertRefused("scheme.energy", 1.4, upwind5.with(Energy.INTERNAL));
    assertRefused("scheme.collision", 1.4, upwind5.with(Collision.BGK));
    assertRefused("scheme.streaming", 1.81, upwind5);
  }

  @Test
  void theUsualLatticeBesideUpwind5IsSaidToHaveNoEffect() {
    pond("check", file, "--set", "scheme.streaming=upwind5", "--set", "scheme.lattice=D2Q16")
        .exits(0)
        .says("scheme.lattice has no effect");
  }

  @ParameterizedTest
  @EnumSource(Streaming.class)
  void aResumedCaseThatNamesNoStreamingGetsTheCheckpoints(Streaming streaming) throws IOException {
    String named = "scheme.streaming=" + streaming.key();
    run("whole", "--set", named).exits(0);
    run("parts", "--set", named, "--set", "time.end=0.0625").exits(0);
    run("parts", "--resume").exits(0).says(streaming.key() + " streaming");
    Samples.assertSameBits(folder.resolve("whole"), folder.resolve("parts"));
  }

  @Test
  void aResumedCaseThatNamesAnotherStreamingIsRefused() {
    run("parts", "--set", "scheme.streaming=conservative", "--set", "time.end=0.0625").exits(0);
    run("parts", "--resume", "--set", "scheme.streaming=upwind5").exits(2).says("scheme.streaming");
  }

  @Test
  void aRunThatReplacesAnotherGetsTheDefault() {
    run("parts", "--set", "scheme.streaming=conservative").exits(0);
    run("parts", "--force").exits(0).says("upwind5 streaming");
  }

  private Reply run(String results, String... flags) {
    Stream<Object> usual =
        Stream.of("run", file, "--kernels=scalar", "--out", folder.resolve(results));
    return pond(Stream.concat(usual, Stream.of(flags)).toArray());
  }

  private static void assertRefused(String key, double gamma, Scheme scheme) {
    String message =
        String.valueOf(
            assertThrows(InvalidCaseException.class, () -> build(3, gamma, scheme)).getMessage());
    assertTrue(message.contains(key) && message.contains("conservative"), message);
  }

  private static Case build(int axes, double gamma, Scheme scheme) {
    return builder(axes, gamma).scheme(scheme).build();
  }

  private static Case.Builder builder(int axes, double gamma) {
    return Case.builder(Scenes.grid(axes, 4, 4, 4), Gas.ideal(gamma))
        .initial(Scenes.uniform(1, 1))
        .boundaries(Boundary.periodic())
        .endTime(1);
  }
}
