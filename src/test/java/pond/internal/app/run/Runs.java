package pond.internal.app.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pond.internal.app.run.Outcome.Status;
import pond.internal.app.run.RunRequest.Mode;
import pond.internal.io.output.FakeStepper;
import pond.internal.io.output.OutputPlan;
import pond.internal.io.output.OutputPlan.Format;
import pond.internal.io.output.OutputPlan.Probe;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.DerivedField;

/** Runs a case into one folder, again and again, with settings that a test may change. */
final class Runs {
  final Path folder;
  final List<String> warnings = new ArrayList<>();
  Supplier<Stepper> stepper = () -> new FakeStepper(FakeStepper.box(6, 4).build());
  OptionalDouble every = OptionalDouble.of(0.25);
  OptionalLong checkpointSteps = OptionalLong.of(40);
  double checkpointMinutes = 10;
  Set<Format> formats = Set.of(Format.VTI, Format.NPZ, Format.CSV);
  List<Probe> probes = List.of(new Probe("a", 2, -0.5, 0));
  List<DerivedField> fields = List.of();
  OptionalDouble historyEvery = OptionalDouble.empty();
  Map<String, Path> inputs = Map.of();

  Runs(Path folder) {
    this.folder = folder;
  }

  Runs of(Case.Builder setup) {
    Case built = setup.build();
    stepper = () -> new FakeStepper(built);
    return this;
  }

  Outcome run(Mode mode) {
    return run(mode, (_, _) -> {});
  }

  Outcome run(Mode mode, BiConsumer<Run, Long> afterStep) {
    OutputPlan plan =
        new OutputPlan(
            every,
            formats,
            fields,
            historyEvery,
            probes,
            Optional.empty(),
            checkpointMinutes,
            checkpointSteps,
            0);
    RunRequest request =
        new RunRequest(
            "test", plan, List.of(), "# the case\n", inputs, Optional.of(folder), mode, "1.0");
    List<Run> run = new ArrayList<>();
    RunListener listener =
        new RunListener() {
          @Override
          public void stepped(Stepper flow) {
            afterStep.accept(run.getFirst(), flow.steps());
          }

          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    run.add(new Run(request, listener));
    return run.getFirst().execute(stepper);
  }

  Runs finish(Mode mode) {
    assertOutcome(Status.FINISHED, "finished", run(mode));
    return this;
  }

  Outcome stopAt(Mode mode, long step) {
    return run(
        mode,
        (run, steps) -> {
          if (steps == step) {
            run.requestStop();
          }
        });
  }

  String text(String name) throws IOException {
    return Files.readString(folder.resolve(name), ISO_8859_1);
  }

  /** The bytes of every file, by name. */
  Map<String, String> files() throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.toList()) {
        files.put(entry.getFileName().toString(), Files.readString(entry, ISO_8859_1));
      }
    }
    return files;
  }

  /** All files must be equal but those that hold a wall-clock time. */
  void assertSameResultsAs(Runs unbroken) throws IOException {
    assertEquals(unbroken.files().keySet(), files().keySet());
    assertEquals(unbroken.text("history.csv"), text("history.csv"));
    for (String name : files().keySet()) {
      if (!List.of("summary.json", "index.html", "checkpoint.pond").contains(name)) {
        assertTrue(unbroken.text(name).equals(text(name)), name + " differs");
      }
    }
  }

  void assertRefusedUntouched(Mode mode, String reason) throws IOException {
    Map<String, String> before = files();
    assertOutcome(Status.REFUSED, reason, run(mode));
    assertTrue(before.equals(files()), "the folder changed");
  }

  static void assertOutcome(Status status, String words, Outcome outcome) {
    assertEquals(status, outcome.status(), outcome.message());
    assertTrue(outcome.message().contains(words), outcome.message());
  }
}
