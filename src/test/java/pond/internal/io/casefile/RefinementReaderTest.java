package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.casefile.Samples.assertFaults;
import static pond.internal.io.casefile.Samples.box;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.model.Refinement;

class RefinementReaderTest {
  private static final String GRID = "grid.cells=[32, 16]";
  private static final String ADAPTIVE = "refinement={levels=2, adaptive=true}";

  @Test
  void everyKeySurvivesTheResolvedFile() {
    CaseFile file =
        box(
            GRID,
            "obstacle=[{inside='hypot(x - 1, y - 0.5) < 0.2'}]",
            "refinement={levels=3, adaptive=true, threshold=0.2, surfaces=2, regions=[{inside='x < t', level=1}, {inside='y < 0.1'}]}");
    Refinement refinement =
        CaseReader.readText("again", file.resolvedToml(), List.of())
            .setup()
            .refinement()
            .orElseThrow();
    assertEquals(3, refinement.levels());
    assertEquals(0.2, refinement.threshold().orElseThrow());
    assertEquals(2, refinement.surfaces());
    assertEquals(List.of(1, 3), refinement.regions().stream().map(Refinement.Zone::level).toList());
    assertEquals(0, refinement.regions().getFirst().inside().at(1, 0, 0, 0.5));
    assertEquals(1, refinement.regions().getFirst().inside().at(1, 0, 0, 2));
  }

  @Test
  void faultsNameWhatWouldDo() {
    assertFaults(() -> box("grid.cells=[101, 46]", ADAPTIVE), "grid.cells*[96, 48] would do");
    assertFaults(
        () -> box("grid.cells=[1024, 16]", "refinement={levels=12, adaptive=true}"),
        "refinement.levels*use 10 levels");
    assertFaults(() -> box(GRID, "refinement.adaptive=true"), "levels = 3");
    assertFaults(() -> box(GRID, ADAPTIVE, "refinement.threshold=2"), "threshold*between 0 and 1");
    assertFaults(() -> box(GRID, ADAPTIVE, "grid.spacing.x=1 + x"), "cannot go with grid.spacing");
    assertFaults(
        () -> box(GRID, ADAPTIVE, "output.average_from=0"),
        "average_from*cannot go with refinement");
    assertFaults(() -> box(GRID, ADAPTIVE, "scheme.streaming=conservative"), "needs upwind5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    refinement={levels=2}                                           | nothing asks for a level
    refinement={levels=1, threshold=0.1, regions=[{inside='x < 1'}]} | no effect without adaptive
    refinement={levels=2, adaptive=true, surfaces=1}                | has no obstacle
    plot=[{field='rho', blocks=true}]                               | refinement
    """)
  void aSettingWithoutEffectIsPointedOut(String setting, String warning) {
    String warnings = box(GRID, setting).warnings().toString();
    assertTrue(warnings.contains(warning), warnings);
  }
}
