package pond.internal.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pond.internal.app.run.RunRequest.Mode;
import pond.internal.io.output.FakeStepper;
import pond.internal.io.output.OutputPlan.Format;

/** The page's text. A browser works it in .ci/check_page.py. */
class RunPageTest {
  @TempDir Path folder;

  @Test
  void resumedRunListsTheFramesOfBothParts() throws IOException {
    Runs runs = new Runs(folder).of(FakeStepper.box(6));
    runs.formats = Set.of(Format.PNG);
    runs.stopAt(Mode.NEW, 40);
    String page = runs.finish(Mode.RESUME).text("index.html");
    assertTrue(page.contains("\"times\":[0.0, 0.25, 0.5, 0.75, 1.0]"), page);
    assertTrue(page.contains("\"profiles\":[0,1,2,3,4]"), page);
    assertTrue(page.contains("\"history_probes.png\""), page);
  }

  @Test
  void usersOwnPageIsLeftAlone() throws IOException {
    Files.writeString(folder.resolve("index.html"), "mine");
    Runs runs = new Runs(folder).finish(Mode.NEW).finish(Mode.FORCE);
    assertEquals("mine", runs.text("index.html"));
    assertTrue(runs.warnings.getFirst().contains("index.html is not pond's"));
  }
}
