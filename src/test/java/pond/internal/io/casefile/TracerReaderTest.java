package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.casefile.Samples.assertFaults;
import static pond.internal.io.casefile.Samples.box;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pond.Simulation;
import pond.internal.io.output.FieldSet;
import pond.internal.io.output.NpzWriter;
import pond.model.Case;
import pond.model.Side;
import pond.model.State;
import pond.model.Tracer;

class TracerReaderTest {
  private static final String DYE = "tracer=[{name='dye'}]";

  @Test
  void sidesSpongesAndPlotsKnowATracerByItsName() {
    CaseFile file =
        box(
            "tracer=[{name='dye', initial='x < 1', schmidt=2}]",
            "boundary.x_low.dye=y*t",
            "sponge=[{rate=1, rho=1, p=1, dye=0.5}]",
            "plot=[{field='dye'}]");
    Case setup = CaseReader.readText("again", file.resolvedToml(), List.of()).setup();
    assertEquals(2, setup.tracers().getFirst().schmidt());
    assertEquals(1, setup.tracers().getFirst().initial().at(0.5, 0, 0, 0));
    State inflow = setup.boundary(Side.X_LOW).getFirst().state();
    assertEquals(6, inflow.tracer("dye").orElseThrow().at(0, 2, 0, 3));
    assertEquals(
        0.5, setup.sponges().getFirst().state().tracer("dye").orElseThrow().at(0, 0, 0, 0));
    assertTrue(file.warnings().toString().contains("no effect without viscosity"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rho",
        "T",
        "type",
        "where",
        "rate",
        "mass_flux",
        "x",
        "time",
        "solid",
        "volume",
        "mach",
        "x_faces",
        "ux_uy",
        "ux_dye",
        "a_a"
      })
  void nameOfAKeyOrArrayIsRefused(String name) {
    assertFaults(() -> box("tracer=[{name='" + name + "'}]"), "tracer.1.name*already a key");
  }

  @Test
  void noArrayOfResultsCanBeATracersName() {
    for (String name : FieldSet.otherNames(List.of("dye"))) {
      assertFaults(() -> box("tracer=[{name='" + name + "'}]"), "already a key");
    }
  }

  @Test
  void otherFaultsAreExplained() {
    assertFaults(() -> box("tracer=[{name='a b'}]"), "tracer.1.name*a letter first");
    assertFaults(() -> box("tracer=[{name='dye'}, {name='Dye'}]"), "tracer.2.name*already named");
    assertFaults(() -> box("tracer=[{schmidt=0}]"), "schmidt*must be positive");
    assertFaults(() -> box("tracer=[" + "{},".repeat(16) + "{}]"), "the limit is 16");
    assertFaults(() -> box(DYE, "scheme.streaming=conservative"), "upwind5*has conservative");
    assertFaults(() -> box(DYE, "boundary.x_low.die=1"), "did you mean dye");
    assertFaults(() -> box(DYE, "boundary.y_low={type='wall', dye=1}"), "y_low.dye*only an inflow");
  }

  @Test
  void startFileGivesATracerThatHasNoFormula(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("start.npz");
    try (Simulation earlier = Simulation.of(box("tracer=[{name='dye', initial='x*y'}]").setup());
        OutputStream out = Files.newOutputStream(file)) {
      NpzWriter.write(FieldSet.of(earlier.flow(), List.of()), out);
    }
    String start = "initial.file='" + file + "'";
    Tracer dye = box(DYE, start).setup().tracers().getFirst();
    assertEquals(0.375 * 0.875, dye.initial().at(0.375, 0.875, 0, 0));
    assertTrue(box(DYE, start, "tracer.1.initial=0").warnings().toString().contains("replaces"));
    assertFaults(() -> box(start), "unknown array*dye");
  }
}
