package pond.internal.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pond.internal.app.run.Outcome.Status;
import pond.internal.app.run.RunRequest.Mode;
import pond.internal.io.output.CaseResults;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.internal.solver.Steps;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.DerivedField;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** What follows a run step by step survives its restarts, and spares the user's own files. */
class MonitorsTest {
  @TempDir private Path scratch;

  @Test
  void aBrokenRunBecomesSteadyInTheSameStepWithTheSameFiles() throws IOException {
    Case setup = channel().steady(0.02).averageFrom(0.3).build();
    Runs unbroken = runs("unbroken", setup);
    Runs.assertOutcome(Status.STEADY, "became steady", unbroken.run(Mode.NEW));
    assertTrue(
        unbroken
            .files()
            .keySet()
            .containsAll(
                List.of("mean.npz", "mean.vtr", "surface_y_low.csv", "surface_y_low.pvd")));
    assertTrue(unbroken.text("summary.json").contains("\"status\": \"steady\""));
    Runs broken = runs("broken", setup);
    Runs.assertOutcome(Status.STOPPED, "after 3 steps", broken.stopAt(Mode.NEW, 3));
    Runs.assertOutcome(Status.STOPPED, "after 47 steps", broken.stopAt(Mode.RESUME, 47));
    // The second of these takes no step, and must still know what the walls were given.
    for (int again = 0; again < 2; again++) {
      Runs.assertOutcome(Status.STEADY, "became steady", broken.run(Mode.RESUME));
      broken.assertSameResultsAs(unbroken);
    }
    assertEquals(List.of(), broken.warnings);
  }

  @Test
  void snapshotsDoNotDelayASteadyState() throws IOException {
    Case setup = channel().steady(1e-3).build();
    Runs seen = runs("seen", setup);
    Runs unseen = runs("unseen", setup);
    unseen.every = OptionalDouble.empty();
    Runs.assertOutcome(Status.STEADY, unseen.run(Mode.NEW).message(), seen.run(Mode.NEW));
    assertTrue(seen.files().containsKey("fields_0003.npz"));
  }

  @Test
  void theHistoryTakesTheFirstStepAtOrAfterEachMultiple() throws IOException {
    Runs runs = new Runs(scratch);
    runs.every = OptionalDouble.empty();
    runs.historyEvery = OptionalDouble.of(0.3);
    runs.finish(Mode.NEW);
    List<String> steps =
        runs.text("history.csv")
            .lines()
            .skip(1)
            .map(line -> line.substring(0, line.indexOf(',')))
            .toList();
    assertEquals(List.of("0", "39", "77", "116", "128"), steps);
  }

  @Test
  void whatAResumedCaseAddsIsSaidToLackAPast() throws IOException {
    runs("run", channel().averageFrom(0.1).maxSteps(30).build()).run(Mode.NEW);
    Runs later = runs("run", channel().averageFrom(0.2).steady(1e-9).maxSteps(40).build());
    Runs.assertOutcome(Status.MAX_STEPS, "40 steps", later.run(Mode.RESUME));
    assertEquals(3, later.warnings.size(), later.warnings.toString());
    assertTrue(later.warnings.get(0).contains("lacks residual"));
    assertTrue(later.warnings.get(1).contains("so they start now"));
    assertTrue(later.warnings.get(2).contains("not steady yet"));
  }

  @Test
  void onlyPondsOwnMeansAndSurfacesAreReplaced() throws IOException {
    Runs runs = runs("run", channel().averageFrom(0).maxSteps(2).build());
    Files.createDirectories(runs.folder);
    Path measured = Files.writeString(runs.folder.resolve("surface_measured.csv"), "mine");
    Path mean = Files.writeString(runs.folder.resolve("mean.npz"), "mine");
    Runs.assertOutcome(Status.REFUSED, "mean.npz, which pond did not write", runs.run(Mode.FORCE));
    Files.delete(mean);
    Runs.assertOutcome(Status.MAX_STEPS, "2 steps", runs.run(Mode.NEW));
    Runs plain = runs("run", channel().boundary(Side.Y_LOW, Boundary.slip()).maxSteps(2).build());
    Runs.assertOutcome(Status.MAX_STEPS, "2 steps", plain.run(Mode.FORCE));
    assertEquals(
        List.of(measured.getFileName().toString()),
        plain.files().keySet().stream().filter(name -> name.matches("surface.*|mean.*")).toList());
  }

  @Test
  void anyNamesGiveSafeAndDistinctFiles() {
    Case.Builder setup = channel();
    for (String name : List.of("../a b", ".._a_B", "y_low")) {
      setup.obstacle(Obstacle.slip(name, (x, y, z) -> false));
    }
    assertEquals(
        List.of("surface_.._a_b", "surface_.._a_B-2", "surface_y_low", "surface_side_y_low"),
        CaseResults.surfaceStems(setup.build()));
  }

  private static Case.Builder channel() {
    Grid grid =
        Grid.of(new int[] {4, 8}, new double[] {1, -1}, new double[] {3, 0})
            .withSpacing(1, y -> 3 + y);
    return Scenes.periodic(
            Schemes.defaults(2),
            grid,
            Scenes.INVISCID.withViscosity(0.2),
            Scenes.uniform(1, 1).with(Variable.UX, 0.3))
        .boundary(Side.Y_LOW, Boundary.wall(State.empty().with(Variable.T, 1.1)))
        .boundary(Side.Y_HIGH, Boundary.slip())
        .endTime(50);
  }

  private Runs runs(String folder, Case setup) {
    Runs runs = new Runs(scratch.resolve(folder));
    runs.stepper = () -> Steps.start(setup);
    runs.every = OptionalDouble.of(1);
    runs.historyEvery = OptionalDouble.of(0.15);
    runs.fields = List.of(DerivedField.values());
    return runs;
  }
}
