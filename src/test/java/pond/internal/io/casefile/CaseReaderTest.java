package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.casefile.Samples.box;
import static pond.internal.io.casefile.Samples.value;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.io.output.OutputPlan;
import pond.internal.io.output.OutputPlan.Format;
import pond.internal.io.output.OutputPlan.Probe;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Obstacle;
import pond.model.Scheme;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

class CaseReaderTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void formatOneKeepsItsMeaning(boolean resolved) throws IOException {
    CaseFile file = CaseReader.read(Samples.copy("format-1.toml", folder), List.of());
    assertEquals("format-1", file.name());
    if (resolved) {
      file = CaseReader.readText("again", file.resolvedToml(), List.of());
    }
    Case setup = file.setup();
    assertEquals("8 x 4", setup.grid().toString());
    assertEquals(-0.5, setup.grid().lower(1));
    assertEquals(1.4, setup.gas().gamma());
    assertEquals(287, setup.gas().gasConstant());
    assertEquals(8e-3, setup.gas().viscosity(4));
    assertEquals(0.71, setup.gas().prandtl());
    assertEquals(OptionalDouble.of(0.002), setup.gas().bulkViscosity());

    Scheme scheme = setup.scheme();
    assertEquals(Scheme.Lattice.D2Q25, scheme.lattice());
    assertEquals(Scheme.Energy.NON_TRANSLATIONAL, scheme.energy());
    assertEquals(Scheme.Streaming.LAGRANGE, scheme.streaming());
    assertEquals(Scheme.Collision.BGK, scheme.collision());
    assertEquals(Scheme.Lanes.DIRECTIONS, scheme.lanes());
    assertEquals(5, scheme.framePasses());
    assertEquals(1e-9, scheme.frameTolerance());
    assertFalse(scheme.hasSafetyNet());

    assertEquals(1.125, value(setup.initial(), Variable.RHO, 2, 0, 0));
    assertEquals(0.3, value(setup.initial(), Variable.UY, 2, 0.3, 0));
    assertFalse(state(setup, Side.X_LOW).isSteady());
    assertEquals(0.25, value(state(setup, Side.X_HIGH), Variable.P, 0, 0, 0));
    List<Boundary> floor = setup.boundary(Side.Y_LOW);
    assertEquals(Boundary.Type.SLIP, floor.get(0).type());
    assertFalse(floor.get(0).region().orElseThrow().contains(0.6, 0, 0));
    assertEquals(Boundary.Type.WALL, floor.get(1).type());
    assertEquals(3, value(floor.get(1).state(), Variable.T, 0, 0, 0));
    assertEquals(-2, setup.acceleration(1).orElseThrow().at(0, 0, 0, 2));
    assertEquals(List.of(0.5, 0.4, 12L), List.of(setup.endTime(), setup.cfl(), setup.maxSteps()));
    assertEquals(
        new OutputPlan(
            OptionalDouble.of(0.125),
            EnumSet.allOf(Format.class),
            List.of(),
            OptionalDouble.empty(),
            List.of(new Probe("=wake <é> \"1\"", 1.5, 0.25, 0)),
            Optional.empty(),
            2.5,
            OptionalLong.empty(),
            0),
        file.output());
  }

  @Test
  void formatOneKeepsItsMeaningWithFiles() throws IOException {
    Samples.copy("plain.npz", folder);
    CaseFile file = CaseReader.read(Samples.copy("format-1-files.toml", folder), List.of());
    Case setup = file.setup();
    assertEquals(Scheme.Lattice.D3Q64, setup.scheme().lattice());
    assertEquals(Boundary.Type.PERIODIC, setup.boundary(Side.Y_HIGH).getFirst().type());
    assertEquals(-3, value(state(setup, Side.Z_HIGH), Variable.UZ, 0, 0, 0));
    Obstacle ball = setup.obstacles().get(0);
    assertTrue(ball.inside().contains(3.5, 0, 0) && !ball.isSlip());
    assertEquals(OptionalDouble.of(4), ball.temperature());
    Obstacle wing = setup.obstacles().get(1);
    assertEquals("obstacle2", wing.name());
    assertTrue(wing.isSlip() && wing.inside().contains(0.7, 0, 0.07));
    assertFalse(wing.inside().contains(0.7, 0, 0.09));
    assertEquals(-9.81, setup.acceleration(2).orElseThrow().at(0, 0, 0, 0));
    assertEquals(OptionalDouble.of(0.001), setup.fixedStep());
    assertEquals(OptionalLong.of(50), file.output().checkpointSteps());
  }

  @Test
  void theResolvedCaseHoldsOverridesAndDefaultsToTheBit() {
    String resolved = box("time.end=0.30000000000000004", "gas.viscosity=1e-300").resolvedToml();
    assertTrue(resolved.contains("collision = \"regularized\"\n"), resolved);
    CaseFile again = CaseReader.readText("again", resolved, List.of());
    assertEquals(resolved, again.resolvedToml());
    assertEquals(0.1 + 0.2, again.setup().endTime());
    assertEquals(OptionalDouble.of(1e-300), again.setup().gas().constantViscosity());
    assertEquals(Set.of(Format.VTI, Format.NPZ, Format.PNG), again.output().formats());
  }

  @Test
  void overridesTakeWhatAShellLeaves() {
    CaseFile file =
        box(
            "constants.speed=2*pi",
            "constants.n=10",
            "grid.cells=[2*n, n]",
            "grid.upper.2=3",
            "scheme.energy=Internal",
            "initial.p=",
            "initial.T = if(x == 1, 1000-10-10, 4)",
            "boundary.default.p=7",
            "time.dt=1e-3",
            "output.formats=[csv,NPZ]",
            "probe=[{ at = [1, 1] }]",
            "probe.1.name=\"7\"");
    Case setup = file.setup();
    assertEquals(2 * Math.PI, value(state(setup, Side.X_LOW), Variable.UX, 0, 0, 0));
    assertEquals("20 x 10", setup.grid().toString());
    assertEquals(3, setup.grid().upper(1));
    assertEquals(Scheme.Energy.INTERNAL, setup.scheme().energy());
    assertEquals(980, value(setup.initial(), Variable.T, 1, 0, 0));
    assertEquals(7, value(state(setup, Side.Y_LOW), Variable.P, 0, 0, 0));
    assertEquals(OptionalDouble.of(1e-3), setup.fixedStep());
    assertEquals(Set.of(Format.CSV, Format.NPZ), file.output().formats());
    assertEquals(List.of(new Probe("7", 1, 1, 0)), file.output().probes());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-32LE, true",
    "UTF-16LE, false", "UTF-16BE, false", "windows-1252, false", "Shift_JIS, false"
  })
  void anyEncodingGivesTheSameCase(String encoding, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "# 20 °C ± 1 …\n" + Samples.BOX;
    Path file = folder.resolve("my case.toml");
    Files.write(file, text.replace("\n", "\r\n").getBytes(Charset.forName(encoding)));
    assertEquals(box().resolvedToml(), CaseReader.read(file, List.of()).resolvedToml());
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
  void theDefaultLocaleChangesNothing(String tag) {
    String[] overrides = {"boundary.default=SLIP", "scheme.energy=INTERNAL", "output.formats=VTI"};
    String expected = box(overrides).resolvedToml();
    Locale usual = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(tag));
      assertEquals(expected, box(overrides).resolvedToml());
      Samples.assertFaults(() -> box("output.every=1e-9"), "5.00e+08 snapshots");
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void aResolvedCaseRunsFromAFolderWithItsInputs() throws IOException {
    boolean accents =
        Charset.forName(System.getProperty("native.encoding")).equals(StandardCharsets.UTF_8);
    String parts = accents ? "pièces détachées" : "spare parts";
    Files.createDirectory(folder.resolve(parts));
    Files.write(folder.resolve(parts + "/a b.stl"), BuiltInCases.bytes("delta-wing.stl"));
    Files.write(folder.resolve("final.npz"), Samples.resource("plain.npz"));
    CaseFile file =
        CaseReader.read(
            Samples.copy("format-1-files.toml", folder),
            List.of("initial.file=final.npz", "obstacle.2.stl='" + parts + "\\a b.stl'"));
    assertEquals(Set.of("input-initial.npz", "input-obstacle-2.stl"), file.inputs().keySet());

    Path results = Files.createDirectory(folder.resolve("results"));
    for (var input : file.inputs().entrySet()) {
      Files.copy(input.getValue(), results.resolve(input.getKey()));
    }
    Path copy = Files.writeString(results.resolve("case.toml"), file.resolvedToml());
    CaseFile again = CaseReader.read(copy, List.of());
    assertEquals(file.resolvedToml(), again.resolvedToml());
    assertEquals(124, value(again.setup().initial(), Variable.RHO, 3.5, 1, 0.5));
    assertTrue(again.setup().obstacles().get(1).inside().contains(0.5, 0, 0));
  }

  private static State state(Case setup, Side side) {
    return setup.boundary(side).getFirst().state();
  }
}
