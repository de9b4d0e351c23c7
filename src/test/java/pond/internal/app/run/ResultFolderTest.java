package pond.internal.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.app.run.Runs.assertOutcome;
import static pond.internal.io.output.FakeStepper.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pond.internal.app.run.Outcome.Status;
import pond.internal.app.run.RunRequest.Mode;
import pond.internal.io.output.OutputPlan.Format;
import pond.model.InvalidCaseException;

class ResultFolderTest {
  private final Path scratch;
  private final Runs runs;

  ResultFolderTest(@TempDir Path scratch) {
    this.scratch = scratch;
    runs = new Runs(scratch.resolve("résultats du jet"));
  }

  @Test
  void resultsAreNotReplacedUnasked() throws IOException {
    runs.finish(Mode.NEW).assertRefusedUntouched(Mode.NEW, "already holds results");
  }

  @Test
  void caseThatCannotStartWritesAndRemovesNothing() throws IOException {
    Runs bad = new Runs(runs.folder);
    bad.stepper =
        () -> {
          throw new InvalidCaseException("initial.p", "is negative");
        };
    assertThrows(InvalidCaseException.class, () -> bad.run(Mode.NEW));
    assertFalse(Files.exists(runs.folder));
    Map<String, String> before = runs.finish(Mode.NEW).files();
    assertThrows(InvalidCaseException.class, () -> bad.run(Mode.FORCE));
    assertEquals(before, runs.files());
  }

  @Test
  void forceRemovesOnlyPondsOwnFiles() throws IOException {
    runs.inputs = Map.of("input-body.stl", Files.writeString(scratch.resolve("body.stl"), "solid"));
    assertEquals("solid", runs.finish(Mode.NEW).text("input-body.stl"));
    List<String> users =
        List.of("notes.txt", "fields_best.vti", "plot_0001.png", "input-mine.stl", "film.part");
    for (String name : users) {
      Files.writeString(runs.folder.resolve(name), "mine");
    }
    Files.writeString(runs.folder.resolve("fields_0009.vti.part"), "half");

    Runs fresh = new Runs(scratch.resolve("fresh"));
    runs.inputs = Map.of();
    for (Runs each : List.of(runs, fresh)) {
      each.formats = Set.of(Format.NPZ);
      each.of(box(3).endTime(0.1)).finish(Mode.FORCE);
    }
    for (String name : users) {
      assertEquals("mine", runs.text(name));
      Files.delete(runs.folder.resolve(name));
    }
    runs.assertSameResultsAs(fresh);
  }

  @Test
  void usersOwnCaseOrInputIsNeverOverwritten() throws IOException {
    Files.createDirectory(runs.folder);
    Path mine = Files.writeString(runs.folder.resolve("case.toml"), "# my comments");
    runs.assertRefusedUntouched(Mode.FORCE, "case.toml, which pond did not write");
    Files.move(mine, runs.folder.resolve("input-a.stl"));
    runs.inputs = Map.of("input-a.stl", Files.writeString(scratch.resolve("a.stl"), "solid"));
    runs.assertRefusedUntouched(Mode.FORCE, "input-a.stl, which pond did not write");
  }

  @Test
  void runMayStartFromTheResultsThatItReplaces() throws IOException {
    String start = runs.finish(Mode.NEW).text("final.npz");
    runs.inputs = Map.of("input-start.npz", runs.folder.resolve("final.npz"));
    assertEquals(start, runs.of(box(3)).finish(Mode.FORCE).text("input-start.npz"));
    runs.inputs = Map.of("input-start.npz", runs.folder.resolve("input-start.npz"));
    assertEquals(start, runs.finish(Mode.FORCE).text("input-start.npz"));
  }

  @Test
  void twoRunsInOneProcessCannotShareTheFolder() {
    Outcome first =
        runs.run(Mode.NEW, (_, _) -> assertOutcome(Status.REFUSED, "in use", runs.run(Mode.FORCE)));
    assertEquals(Status.FINISHED, first.status());
  }

  @Test
  void fileInPlaceOfTheFolderIsNamed() throws IOException {
    Path file = Files.writeString(scratch.resolve("file"), "");
    assertOutcome(Status.REFUSED, "is a file", new Runs(file).run(Mode.FORCE));
    assertOutcome(Status.FAILED, "cannot write", new Runs(file.resolve("below")).run(Mode.NEW));
  }

  @Test
  void defaultFoldersAreNewAndStayUnderTheirParent() throws IOException {
    assertEquals(scratch.resolve("sod"), pond.internal.io.output.NewFolder.under(scratch, "sod"));
    assertEquals(scratch.resolve("sod-2"), pond.internal.io.output.NewFolder.under(scratch, "sod"));
    assertTrue(
        pond.internal.io.output.NewFolder.under(scratch, "../x").normalize().startsWith(scratch));
  }
}
