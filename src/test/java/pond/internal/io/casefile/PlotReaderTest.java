package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.casefile.Samples.assertFaults;
import static pond.internal.io.casefile.Samples.box;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.io.plot.PlotPlan;
import pond.internal.io.plot.PlotPlan.Plane;
import pond.internal.io.plot.PlotPlan.Span;

class PlotReaderTest {
  private static final String[] CUBE = {
    "grid.cells=[2,2,2]", "grid.lower=[0,0,0]", "grid.upper=[1,1,1]"
  };

  @Test
  void plotsGetNamesOfTheirOwnAndAWindowWithinTheGrid() {
    CaseFile file = box("plot=[{field='p', lower=[1, -5], range=[1, 'speed']}, {field='p'}]");
    List<PlotPlan> plots = file.plots();
    assertEquals(List.of("plot-p", "plot-p-2"), plots.stream().map(PlotPlan::stem).toList());
    assertEquals(List.of(new Span(1, 2), new Span(0, 1)), plots.getFirst().window());
    assertEquals(Optional.of(new Span(1, 2)), plots.getFirst().range());
    assertEquals(
        plots.getFirst(),
        CaseReader.readText("again", file.resolvedToml(), List.of()).plots().getFirst());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {name='a'}                               | plot.1.field*is missing
      {field='uz'}                             | no field*uz*choose from rho
      {field='p', name='../a'}                 | plot.1.name*file names
      {field='p'}, {field='T', name='P'}       | already named
      {field='p', range=[2, 1]}                | a lower and a higher
      {field='p', range=[0, 1], scale='log'}   | positive on a log scale
      {field='p', lower=[3, 0], upper=[4, 1]}  | x = 3.0 to 4.0 holds none of the grid
      {field='p', lower=[1]}                   | one entry for each axis
      {field='p', plane={z=0}}                 | cuts a 3-D grid
      """)
  void faultsAreExplained(String plots, String fault) {
    assertFaults(() -> box("plot=[" + plots + "]"), fault);
  }

  @Test
  void planeIsOneCoordinateInTheGrid() {
    assertEquals(Optional.of(new Plane(1, 0.25)), cube("{y=0.25}").plots().getFirst().plane());
    assertFaults(() -> cube("{y=2}"), "outside the grid");
    assertFaults(() -> cube("'z'"), "one coordinate");
    assertFaults(() -> cube("{r=1}"), "unknown key");
  }

  @Test
  void plotWithoutPngGetsAWarning() {
    List<String> warnings = box("plot=[{field='p'}]", "output.formats=['vti']").warnings();
    assertTrue(warnings.toString().contains("lacks png"), warnings.toString());
  }

  private static CaseFile cube(String plane) {
    return box(CUBE[0], CUBE[1], CUBE[2], "plot=[{field='p', plane=" + plane + "}]");
  }
}
