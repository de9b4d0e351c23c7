package pond.internal.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static pond.internal.app.run.Runs.assertOutcome;
import static pond.internal.io.output.FakeStepper.box;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.app.run.Outcome.Status;
import pond.internal.app.run.RunRequest.Mode;
import pond.internal.io.output.OutputPlan.Format;

/** The runs take 128 steps, with a snapshot after every 32 and a checkpoint after every 40. */
class ResumeTest {
  private final Runs runs;
  private final Runs unbroken;

  ResumeTest(@TempDir Path scratch) {
    runs = new Runs(scratch.resolve("broken"));
    unbroken = new Runs(scratch.resolve("unbroken"));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 32, 40, 50, 127})
  void stoppedRunGoesOnAsIfUnbroken(long step) throws IOException {
    assertOutcome(Status.STOPPED, "--resume", runs.stopAt(Mode.NEW, step));
    assertTrue(runs.text("summary.json").contains("\"steps\": " + step + ","));
    runs.run(Mode.RESUME, (_, steps) -> assertTrue(steps > step));
    runs.assertSameResultsAs(unbroken.finish(Mode.NEW));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 35, 40, 70, 100, 128})
  void crashedRunGoesOnAsIfUnbroken(long step) throws IOException {
    assertThrows(
        CancellationException.class,
        () ->
            runs.run(
                Mode.NEW,
                (_, steps) -> {
                  if (steps == step) {
                    throw new CancellationException();
                  }
                }));
    Files.writeString(runs.folder.resolve("history.csv"), "1", StandardOpenOption.APPEND);
    Files.writeString(runs.folder.resolve("checkpoint.pond.part"), "half");
    Files.writeString(runs.folder.resolve("fields_0007.npz.part"), "half");
    runs.finish(Mode.RESUME).assertSameResultsAs(unbroken.finish(Mode.NEW));
    assertEquals(step < 40 ? 1 : 0, runs.warnings.size());
  }

  @Test
  void laterEndExtendsTheRunAndTheSameEndChangesNothing() throws IOException {
    unbroken.finish(Mode.NEW);
    runs.of(box(6, 4).endTime(0.5)).finish(Mode.NEW);
    runs.of(box(6, 4)).finish(Mode.RESUME).assertSameResultsAs(unbroken);
    String summary = runs.text("summary.json");
    runs.finish(Mode.RESUME).assertSameResultsAs(unbroken);
    assertEquals(summary, runs.text("summary.json"));
  }

  @Test
  void extensionKeepsTheOldLastSnapshot() throws IOException {
    runs.every = OptionalDouble.empty();
    String last = runs.of(box(6, 4).endTime(0.3)).finish(Mode.NEW).text("fields_0001.vti");
    runs.of(box(6, 4)).finish(Mode.RESUME);
    assertEquals(last, runs.text("fields_0001.vti"));
    assertTrue(runs.text("fields.pvd").contains("timestep=\"1.0\" file=\"fields_0002.vti\""));
  }

  @Test
  void checkpointAloneIsEnough() throws IOException {
    unbroken.stopAt(Mode.NEW, 70);
    Files.createDirectory(runs.folder);
    Files.copy(unbroken.folder.resolve("checkpoint.pond"), runs.folder.resolve("checkpoint.pond"));
    assertEquals(
        unbroken.finish(Mode.RESUME).text("final.npz"), runs.finish(Mode.RESUME).text("final.npz"));
    assertFalse(runs.text("fields.pvd").contains("fields_0002"));
    assertTrue(runs.text("fields.pvd").contains("fields_0003"));
  }

  @Test
  void refusalsTouchNothing() throws IOException {
    runs.finish(Mode.NEW);
    runs.of(box(6, 5)).assertRefusedUntouched(Mode.RESUME, "grid.cells was [6, 4]");
    runs.of(box(6, 4).endTime(0.5)).assertRefusedUntouched(Mode.RESUME, "past time.end");
    runs.probes = List.of();
    runs.of(box(6, 4)).assertRefusedUntouched(Mode.RESUME, "columns");

    Path checkpoint = runs.folder.resolve("checkpoint.pond");
    byte[] bytes = Files.readAllBytes(checkpoint);
    bytes[bytes.length - 20]++;
    Files.write(checkpoint, bytes);
    runs.assertRefusedUntouched(Mode.RESUME, "is damaged");
    Files.delete(checkpoint);
    runs.assertRefusedUntouched(Mode.RESUME, "no checkpoint.pond");
  }

  @ParameterizedTest
  @ValueSource(strings = {"checkpoint.pond", "fields_0002.vti", "profiles_0002.png", "final.npz"})
  void fullDiskIsNamedAndLosesNoCheckpoint(String name) throws IOException {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.exists(full), "needs a device that is always full");
    for (Runs each : List.of(runs, unbroken)) {
      each.of(box(6)).formats = Set.of(name.endsWith("png") ? Format.PNG : Format.VTI);
    }
    Path part = runs.folder.resolve(name + ".part");
    Outcome outcome =
        runs.run(
            Mode.NEW,
            (_, step) -> {
              try {
                if (step == 45) {
                  Files.createSymbolicLink(part, full);
                }
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    assertOutcome(Status.FAILED, "cannot write " + runs.folder.resolve(name) + ": ", outcome);
    assertOutcome(Status.FAILED, "The last checkpoint is kept", outcome);
    assertFalse(Files.exists(part, LinkOption.NOFOLLOW_LINKS));
    runs.run(Mode.RESUME, (_, step) -> assertTrue(step > 40));
    runs.assertSameResultsAs(unbroken.finish(Mode.NEW));
  }
}
