package pond.internal.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.app.run.Runs.assertOutcome;
import static pond.internal.io.output.FakeStepper.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pond.internal.app.run.Outcome.Status;
import pond.internal.app.run.RunRequest.Mode;
import pond.internal.io.output.FakeStepper;
import pond.internal.io.output.OutputPlan.Format;

class RunTest {
  private final Runs runs;
  private final Runs other;

  RunTest(@TempDir Path scratch) {
    other = new Runs(scratch.resolve("other"));
    runs = new Runs(scratch.resolve("new/results"));
  }

  @Test
  void snapshotsFallOnTheStatedTimesAndTheEnd() throws IOException {
    runs.every = OptionalDouble.of(0.1);
    runs.of(box(4).endTime(0.35)).finish(Mode.NEW);
    assertEquals(List.of("0.0", "0.1", "0.2", "0.3", "0.35"), snapshotTimes());
    assertTrue(runs.text("fields_0003.csv").endsWith(",0.3\n"));
    assertEquals(runs.text("fields_0004.npz"), runs.text("final.npz"));
  }

  @Test
  void snapshotWithinRoundOffOfTheEndIsTheEnd() throws IOException {
    runs.every = OptionalDouble.of(1.0 / 3);
    runs.finish(Mode.NEW);
    assertEquals(4, snapshotTimes().size());
    assertEquals("1.0", snapshotTimes().getLast());
  }

  @Test
  void withoutFormatsTheFinalStateIsStillWritten() throws IOException {
    runs.formats = Set.of();
    runs.every = OptionalDouble.empty();
    runs.finish(Mode.NEW);
    assertEquals(
        ".pond-lock case.toml checkpoint.pond final.npz history.csv index.html summary.json",
        String.join(" ", runs.files().keySet()));
    assertEquals(
        List.of("step", "0", "50", "100", "128"),
        runs.text("history.csv").lines().map(line -> line.replaceAll(",.*", "")).toList());
    assertTrue(runs.text("summary.json").contains("\"status\": \"finished\""));
    assertEquals("# the case\n", runs.text("case.toml"));
  }

  @Test
  void maxStepsEndsTheRunEarly() throws IOException {
    assertOutcome(Status.MAX_STEPS, "after 8 steps", runs.of(box(4).maxSteps(8)).run(Mode.NEW));
    assertEquals(List.of("0.0", "0.0625"), snapshotTimes());
    assertOutcome(Status.MAX_STEPS, "0 steps", runs.of(box(4).maxSteps(0)).run(Mode.FORCE));
    assertEquals(List.of("0.0"), snapshotTimes());
    assertTrue(runs.text("summary.json").contains("\"mcups\": 0.0,"));
  }

  @Test
  void divergenceSavesTheLastGoodStateAndKeepsTheEarlierCheckpoint() throws IOException {
    runs.stepper = () -> new FakeStepper(box(6, 4).build()).divergingAfter(48);
    assertOutcome(Status.DIVERGED, "density is negative in cell 3", runs.run(Mode.NEW));
    assertEquals(List.of("0.0", "0.25", "0.375"), snapshotTimes());
    assertTrue(runs.text("summary.json").contains("\"status\": \"diverged\""));
    Runs good = other.of(box(6, 4).maxSteps(48));
    good.run(Mode.NEW);
    assertEquals(good.text("final.npz"), runs.text("final.npz"));

    runs.of(box(6, 4)).finish(Mode.RESUME);
    assertEquals(List.of(), runs.warnings);
    runs.assertSameResultsAs(good.of(box(6, 4)).finish(Mode.FORCE));
  }

  @Test
  void checkpointsFollowTheStepsOrElseTheMinutes() {
    Path checkpoint = runs.folder.resolve("checkpoint.pond");
    runs.run(Mode.NEW, (_, step) -> assertEquals(step >= 40, Files.exists(checkpoint)));
    runs.checkpointSteps = OptionalLong.empty();
    runs.run(Mode.FORCE, (_, _) -> assertFalse(Files.exists(checkpoint)));
    runs.checkpointMinutes = Double.MIN_VALUE;
    runs.of(box(4).maxSteps(3)).run(Mode.FORCE, (_, _) -> assertTrue(Files.exists(checkpoint)));
  }

  @Test
  void resultsAreTheSameInEveryLocale() throws IOException {
    for (Runs each : List.of(runs, other)) {
      each.formats = Set.of(Format.values());
      each.every = OptionalDouble.empty();
      each.of(box(8));
    }
    runs.finish(Mode.NEW);
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
    try {
      other.finish(Mode.NEW);
    } finally {
      Locale.setDefault(before);
    }
    other.assertSameResultsAs(runs);
  }

  private List<String> snapshotTimes() throws IOException {
    return Pattern.compile("timestep=\"(.*?)\"")
        .matcher(runs.text("fields.pvd"))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
